#include "io/dot/layout.h"

#include <string.h>

/* Far beyond any drawing, yet its square is finite as a float. */
#define MAX_COORDINATE 1e15

const char *spread_dot_origin_name(SpreadRoutesOrigin origin)
{
    return origin == SPREAD_ROUTES_FROM_OBSTACLES  ? "obstacles"
           : origin == SPREAD_ROUTES_FROM_BUNDLING ? "bundling"
                                                   : NULL;
}

/* Reads "x,y". Returns what follows, or NULL. */
static const char *parse_point(const char *text, SpreadPoint *point)
{
    char *comma;
    char *end;
    double x = g_ascii_strtod(text, &comma);
    if (comma == text || *comma != ',')
        return NULL;
    double y = g_ascii_strtod(comma + 1, &end);
    if (end == comma + 1 || !(fabs(x) <= MAX_COORDINATE && fabs(y) <= MAX_COORDINATE))
        return NULL;
    *point = (SpreadPoint){x, y};
    return end;
}

static SpreadPoint point_attribute(const SpreadAttributes *table, int item, const char *name)
{
    const char *text = spread_attributes_text(table, item, name);
    SpreadPoint point = SPREAD_NO_POINT;
    if (text)
        parse_point(text, &point);
    return point;
}

static SpreadBox box_attribute(const SpreadAttributes *table, int item)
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

static gboolean has_routes(const SpreadGraph *graph, const SpreadDotLayout *layout)
{
    int n_edge_columns = spread_attributes_n_columns(layout->edges) -
                         spread_attributes_has_column(layout->edges, "implied");
    gboolean any = n_edge_columns > 0 || spread_attributes_has_column(layout->nodes, "xlp") ||
                   spread_attributes_text(layout->graphs, graph->n_subgraphs, "lp");
    for (int s = 0; s < graph->n_subgraphs; s++)
        any |= graph->subgraphs[s].is_cluster && spread_attributes_text(layout->graphs, s, "bb");
    return any;
}

static SpreadRoutesOrigin parse_origin(const SpreadGraph *graph, const SpreadDotLayout *layout)
{
    const SpreadRoutesOrigin named[] = {SPREAD_ROUTES_FROM_OBSTACLES, SPREAD_ROUTES_FROM_BUNDLING};
    for (gsize k = 0; k < G_N_ELEMENTS(named); k++) {
        if (spread_attributes_equal(layout->graphs, graph->n_subgraphs, SPREAD_DOT_ROUTES,
                                    spread_dot_origin_name(named[k])))
            return named[k];
    }
    return SPREAD_ROUTES_FROM_FILE;
}

static SpreadRoutes *parse_routes(const SpreadGraph *graph, const SpreadDotLayout *layout)
{
    SpreadRoutes *routes =
        spread_routes_new(parse_origin(graph, layout), graph->n_edges, graph->n_subgraphs);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadRoute route = parse_route(spread_attributes_text(layout->edges, e, "pos"), points);
        route.label = point_attribute(layout->edges, e, "lp");
        route.tail_label = point_attribute(layout->edges, e, "tail_lp");
        route.head_label = point_attribute(layout->edges, e, "head_lp");
        route.external_label = point_attribute(layout->edges, e, "xlp");
        spread_routes_set(routes, e, &route);
    }
    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadPoint centre = point_attribute(layout->nodes, i, "xlp");
        if (!isnan(centre.x))
            spread_routes_set_node_label(routes, i, centre);
    }
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster)
            routes->subgraphs[s] = (SpreadClusterLayout){box_attribute(layout->graphs, s),
                                                         point_attribute(layout->graphs, s, "lp")};
    }
    routes->graph_label = point_attribute(layout->graphs, graph->n_subgraphs, "lp");
    return routes;
}

/* Positions are in points, except in a file that is meant as input to neato or fdp. */
static double points_per_unit(const SpreadGraph *graph)
{
    if (graph->source->laid_out)
        return 1;
    double scale = spread_attributes_number(graph->attributes, 0, "inputscale", NAN);
    if (!isnan(scale))
        return scale > 0 ? SPREAD_POINTS_PER_INCH / MAX(scale, 1e-3) : 1;
    gboolean in_inches = spread_attributes_equal(graph->attributes, 0, "layout", "neato") ||
                         spread_attributes_equal(graph->attributes, 0, "layout", "fdp");
    return in_inches ? SPREAD_POINTS_PER_INCH : 1;
}

static void parse_positions(SpreadGraph *graph, const SpreadAttributes *layout, double scale)
{
    graph->source->position = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        const char *text = spread_attributes_text(layout, i, "pos");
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

/* An edge is hidden only while it has no route in a positioned file: another program that lays the
 * file out draws every edge. Any other value of `implied` is an ordinary attribute. */
static void parse_implied(SpreadGraph *graph, const SpreadDotLayout *layout)
{
    gboolean may_hide =
        spread_graph_is_positioned(graph) &&
        spread_attributes_flag(layout->graphs, graph->n_subgraphs, SPREAD_DOT_IMPLIED, TRUE);
    for (int e = 0; e < graph->n_edges; e++) {
        const char *value = spread_attributes_get(layout->edges, e, "implied");
        if (may_hide && g_strcmp0(value, "true") == 0 &&
            !spread_attributes_text(layout->edges, e, "pos")) {
            if (!graph->source->implied)
                graph->source->implied = g_new0(guint8, graph->n_edges);
            graph->source->implied[e] = TRUE;
        } else if (value) {
            spread_attributes_set(graph->edge_attributes, e, "implied", value,
                                  spread_attributes_type(layout->edges, e, "implied"));
        }
    }
}

/* Nodes with the same text in the column form a community; one with none is alone. */
static SpreadPartition *parse_communities(const SpreadGraph *graph, const char *column)
{
    g_autoptr(GHashTable) first_member = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree int *label = g_new(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        const char *text = spread_attributes_text(graph->node_attributes, i, column);
        const int *known = text ? g_hash_table_lookup(first_member, text) : NULL;
        label[i] = known ? *known : i;
        if (text && !known)
            g_hash_table_insert(first_member, (gpointer)text, &label[i]);
    }
    return spread_partition_new(label, graph->n_nodes);
}

void spread_dot_parse_layout(SpreadGraph *graph, const SpreadDotLayout *layout)
{
    graph->source->laid_out =
        spread_attributes_text(layout->graphs, graph->n_subgraphs, "bb") != NULL;
    double scale = points_per_unit(graph);
    if (spread_attributes_n_columns(layout->nodes) > 0)
        parse_positions(graph, layout->nodes, scale);
    if (scale == 1 && spread_graph_is_positioned(graph) && has_routes(graph, layout))
        graph->source->routes = parse_routes(graph, layout);
    if (spread_attributes_has_column(layout->edges, "implied"))
        parse_implied(graph, layout);
    const char *column =
        spread_attributes_text(layout->graphs, graph->n_subgraphs, SPREAD_DOT_COMMUNITIES);
    if (column && spread_attributes_has_column(graph->node_attributes, column))
        graph->source->communities = parse_communities(graph, column);
}
