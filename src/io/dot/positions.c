/* The layout that a DOT file records: `pos`, `bb` and the places of labels. */
#include "io/dot/source.h"

#include <string.h>

/* Far beyond any drawing, yet its square is finite as a float. */
#define FARTHEST 1e15

/* Reads "x,y". Returns what follows, or NULL. */
static const char *parse_point(const char *text, SpreadPoint *point)
{
    char *comma;
    char *end;
    double x = g_ascii_strtod(text, &comma);
    if (comma == text || *comma != ',')
        return NULL;
    double y = g_ascii_strtod(comma + 1, &end);
    if (end == comma + 1 || !(fabs(x) <= FARTHEST && fabs(y) <= FARTHEST))
        return NULL;
    *point = (SpreadPoint){x, y};
    return end;
}

static SpreadPoint point_of(const SpreadAttributes *table, int item, const char *name)
{
    const char *text = spread_attributes_text(table, item, name);
    SpreadPoint point = SPREAD_NO_POINT;
    if (text)
        parse_point(text, &point);
    return point;
}

static SpreadBox box_of(const SpreadAttributes *table, int item)
{
    const char *text = spread_attributes_text(table, item, "bb");
    SpreadPoint low;
    SpreadPoint high;
    if (!text || !(text = parse_point(text, &low)) || *text != ',' || !parse_point(text + 1, &high))
        return SPREAD_BOX_EMPTY;
    return spread_box_of((SpreadPoint[]){low, high}, 2);
}

/* One spline: "[s,x,y] [e,x,y] x,y x,y …". Returns what follows, or NULL. */
static const char *parse_spline(const char *text, SpreadRoute *route, GArray *points)
{
    guint first = points->len;
    while (*(text += strspn(text, " \t\n")) && *text != ';') {
        SpreadPoint point;
        char tip = (*text == 's' || *text == 'e') && text[1] == ',' ? *text : '\0';
        if (!(text = parse_point(tip ? text + 2 : text, &point)))
            return NULL;
        if (tip) {
            *(tip == 's' ? &route->tail_tip : &route->head_tip) = point;
            continue;
        }
        if (first > 0 && points->len == first) {
            SpreadPoint bridge[] = {g_array_index(points, SpreadPoint, first - 1), point};
            g_array_append_vals(points, bridge, 2);
        }
        g_array_append_val(points, point);
    }
    return points->len >= first + 4 - (first > 0) && points->len % 3 == 1 ? text : NULL;
}

/* The pieces of a concentrated edge are joined into one curve. A malformed `pos` is no route. */
static SpreadRoute parse_route(const char *text, GArray *points)
{
    SpreadRoute route = SPREAD_NO_ROUTE;
    g_array_set_size(points, 0);
    while (text && (text = parse_spline(text, &route, points)) && *text == ';')
        text++;
    route.points = (SpreadPoint *)points->data;
    route.n_points = (int)points->len;
    return text ? route : SPREAD_NO_ROUTE;
}

static SpreadRoutes *routes_of(const SpreadGraph *graph, const SpreadDotPlaces *places)
{
    gboolean any = spread_attributes_n_columns(places->edges) > 0 ||
                   spread_attributes_text(places->graphs, graph->n_subgraphs, "lp");
    for (int s = 0; s < graph->n_subgraphs; s++)
        any |= graph->subgraphs[s].is_cluster && spread_attributes_text(places->graphs, s, "bb");
    if (!any)
        return NULL;

    SpreadRoutes *routes =
        spread_routes_new(SPREAD_ROUTES_FROM_FILE, graph->n_edges, graph->n_subgraphs);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadRoute route = parse_route(spread_attributes_text(places->edges, e, "pos"), points);
        route.label = point_of(places->edges, e, "lp");
        route.tail_label = point_of(places->edges, e, "tail_lp");
        route.head_label = point_of(places->edges, e, "head_lp");
        route.external_label = point_of(places->edges, e, "xlp");
        spread_routes_set(routes, e, &route);
    }
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster)
            routes->subgraphs[s] =
                (SpreadClusterLayout){box_of(places->graphs, s), point_of(places->graphs, s, "lp")};
    }
    routes->graph_label = point_of(places->graphs, graph->n_subgraphs, "lp");
    return routes;
}

/* Positions are in points, but for a file that is written as input to neato or fdp. */
static double points_per_unit(const SpreadGraph *graph, gboolean laid_out)
{
    if (laid_out)
        return 1;
    double scale = spread_attributes_number(graph->attributes, 0, "inputscale", NAN);
    if (!isnan(scale))
        return scale > 0 ? SPREAD_POINTS_PER_INCH / MAX(scale, 1e-3) : 1;
    gboolean in_inches = spread_attributes_equal(graph->attributes, 0, "layout", "neato") ||
                         spread_attributes_equal(graph->attributes, 0, "layout", "fdp");
    return in_inches ? SPREAD_POINTS_PER_INCH : 1;
}

static void take_positions(SpreadGraph *graph, const SpreadAttributes *places, double scale)
{
    graph->source->position = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        const char *text = spread_attributes_text(places, i, "pos");
        SpreadPoint point = SPREAD_NO_POINT;
        const char *rest = text ? parse_point(text, &point) : NULL;
        graph->source->position[i] = (SpreadPoint){point.x * scale, point.y * scale};
        if (rest && (strchr(rest, '!') ||
                     spread_attributes_flag(graph->node_attributes, i, "pin", FALSE))) {
            if (!graph->source->pinned)
                graph->source->pinned = g_new0(guint8, graph->n_nodes);
            graph->source->pinned[i] = TRUE;
        }
    }
}

void spread_dot_take_places(SpreadGraph *graph)
{
    SpreadDotSource *native = spread_dot_source_ensure(graph);
    SpreadDotPlaces *places = &native->places;
    graph->source->laid_out =
        spread_attributes_text(places->graphs, graph->n_subgraphs, "bb") != NULL;
    double scale = points_per_unit(graph, graph->source->laid_out);
    if (spread_attributes_n_columns(places->nodes) > 0)
        take_positions(graph, places->nodes, scale);
    if (scale == 1 && spread_graph_is_positioned(graph))
        graph->source->routes = routes_of(graph, places);
    g_clear_pointer(&places->nodes, spread_attributes_free);
    g_clear_pointer(&places->edges, spread_attributes_free);
    g_clear_pointer(&places->graphs, spread_attributes_free);
}
