#include "io/dot/layout.h"

#include "io/dot/concentrate.h"

#include <glib/gi18n.h>
#include <string.h>

/* Far beyond any drawing, yet its square is finite as a float. */
#define MAX_COORDINATE 1e15
/* Positions are inches if the mean spacing is below this fraction of the nodes' size, at which each
 * node would cover 64 others. For nodes of the default size, that is a spacing of 4.5 units. */
#define MAX_SPACING_IN_INCHES 0.125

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

static gboolean is_bracketed(const char *text)
{
    return *text == '(' || *text == '[';
}

/* A node's position may also be as Python prints it: "(x, y)", "[x y]" or
 * "(np.float64(x), np.float64(y))". */
static const char *parse_position(const char *text, SpreadPoint *point)
{
    if (!is_bracketed(text))
        return parse_point(text, point);
    double coordinates[2];
    for (int k = 0; k < 2; k++) {
        text += strspn(text, "([, )");
        if (g_str_has_prefix(text, "np.") && strchr(text, '('))
            text = strchr(text, '(') + 1;
        char *end;
        coordinates[k] = g_ascii_strtod(text, &end);
        if (end == text || !(fabs(coordinates[k]) <= MAX_COORDINATE))
            return NULL;
        text = end;
    }
    *point = (SpreadPoint){coordinates[0], coordinates[1]};
    return text;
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

/* One spline: "[s,x,y] [e,x,y] x,y x,y …". Returns what follows, or NULL. Tips between the splines
 * of one edge are dropped. */
static const char *parse_spline(const char *text, SpreadRoute *route, GArray *points)
{
    guint first = points->len;
    route->head_tip = SPREAD_NO_POINT;
    while (*(text += strspn(text, " \t\n")) && *text != ';') {
        SpreadPoint point;
        char tip = (*text == 's' || *text == 'e') && text[1] == ',' ? *text : '\0';
        if (!(text = parse_point(tip ? text + 2 : text, &point)))
            return NULL;
        if (tip) {
            if (tip == 'e' || first == 0)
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
    if (routes->origin == SPREAD_ROUTES_FROM_FILE &&
        spread_attributes_flag(graph->attributes, 0, "concentrate", FALSE) &&
        !spread_attributes_has_column(layout->edges, "implied"))
        spread_dot_complete_merged_routes(graph, routes);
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

gboolean spread_dot_convert_inches(SpreadGraph *graph)
{
    const SpreadSource *source = graph->source;
    if (!source->position || !spread_graph_has_boxes(graph) || source->laid_out || source->routes ||
        spread_attributes_text(graph->attributes, 0, "inputscale") || points_per_unit(graph) != 1)
        return FALSE;
    SpreadBox box = SPREAD_BOX_EMPTY;
    double sum_of_sides = 0;
    int n = 0;
    for (int i = 0; i < graph->n_nodes; i++) {
        if (isnan(source->position[i].x))
            continue;
        box = spread_box_with_point(box, source->position[i]);
        sum_of_sides += MIN(graph->appearance->node_size[i].x, graph->appearance->node_size[i].y);
        n++;
    }
    if (n < 2)
        return FALSE;
    double spacing = MAX(sqrt(spread_box_width(box) * spread_box_height(box) / n),
                         spread_box_longer_side(box) / (n - 1));
    if (spacing == 0 || spacing >= MAX_SPACING_IN_INCHES * sum_of_sides / n)
        return FALSE;
    for (int i = 0; i < graph->n_nodes; i++) {
        source->position[i].x *= SPREAD_POINTS_PER_INCH;
        source->position[i].y *= SPREAD_POINTS_PER_INCH;
    }
    return TRUE;
}

static void parse_positions(SpreadGraph *graph, const SpreadAttributes *layout, double scale)
{
    graph->source->position = g_new(SpreadPoint, graph->n_nodes);
    gboolean has_brackets = FALSE;
    for (int i = 0; i < graph->n_nodes; i++) {
        const char *text = spread_attributes_text(layout, i, "pos");
        SpreadPoint point = SPREAD_NO_POINT;
        const char *rest = text ? parse_position(text, &point) : NULL;
        has_brackets |= rest && is_bracketed(text);
        graph->source->position[i] = (SpreadPoint){point.x * scale, point.y * scale};
        if (rest && (strchr(rest, '!') ||
                     spread_attributes_flag(graph->node_attributes, i, "pin", FALSE))) {
            if (!graph->source->pinned)
                graph->source->pinned = g_new0(guint8, graph->n_nodes);
            graph->source->pinned[i] = TRUE;
        }
    }
    if (has_brackets)
        g_ptr_array_add(graph->source->notices,
                        g_strdup(_("positions in brackets were read as “x,y”")));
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
