#include "app/state/drawing-record.h"

#include "app/state/record.h"

#define N_ANCHORS 6
#define EDGES "(ii)", sizeof(SpreadEdge)
#define CLUSTERS "(dddddd)", sizeof(SpreadClusterLayout)

static void record_curves(GVariantDict *record, const SpreadRoutes *routes)
{
    g_autofree int *lengths = g_new(int, routes->n_edges);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autoptr(GArray) anchors = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int e = 0; e < routes->n_edges; e++) {
        SpreadRoute route = spread_routes_get(routes, e);
        const SpreadPoint at[N_ANCHORS] = {route.tail_tip,   route.head_tip,
                                           route.label,      route.tail_label,
                                           route.head_label, route.external_label};
        lengths[e] = route.n_points;
        g_array_append_vals(points, route.points, route.n_points);
        g_array_append_vals(anchors, at, routes->anchors ? N_ANCHORS : 0);
    }
    spread_record_set_array(record, "curve-lengths", SPREAD_INTS, lengths, routes->n_edges);
    spread_record_set_array(record, "curves", SPREAD_POINTS, points->data, points->len);
    spread_record_set_array(record, "edge-anchors", SPREAD_POINTS, anchors->data, anchors->len);
}

static void record_routes(GVariantDict *record, const SpreadRoutes *routes, int n_nodes)
{
    g_variant_dict_insert(record, "routes", "i", (int)routes->origin);
    record_curves(record, routes);
    spread_record_set_array(record, "clusters", CLUSTERS, routes->subgraphs, routes->n_subgraphs);
    spread_record_set_array(record, "graph-label", SPREAD_POINTS, &routes->graph_label, 1);
    g_autofree SpreadPoint *labels = g_new(SpreadPoint, n_nodes);
    for (int i = 0; i < n_nodes; i++)
        labels[i] = spread_routes_node_label(routes, i);
    spread_record_set_array(record, "node-labels", SPREAD_POINTS, labels, n_nodes);
}

void spread_drawing_record(GVariantDict *record, const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    int n = graph->n_nodes;
    spread_record_set_text(record, "recipe", drawing->recipe);
    spread_record_set_array(record, "positions", SPREAD_POINTS, drawing->position, n);
    g_variant_dict_insert(record, "dot-diameter", "d", drawing->dot_diameter);
    spread_record_set_array(record, "pinned", SPREAD_BYTES, drawing->pinned, n);
    spread_record_set_array(record, "implied", SPREAD_BYTES, drawing->implied, graph->n_edges);
    spread_record_set_array(record, "order", SPREAD_INTS, drawing->order, n);
    if (drawing->communities)
        spread_record_set_array(record, "communities", SPREAD_INTS, drawing->communities->group, n);
    if (drawing->routes)
        record_routes(record, drawing->routes, n);
    if (drawing->routes || drawing->implied) {
        spread_record_set_array(record, "edges", EDGES, graph->edges, graph->n_edges);
        spread_record_set_array(record, "sizes", SPREAD_POINTS, graph->appearance->node_size, n);
    }
}

static gboolean are_valid(const SpreadPoint *points, gsize n)
{
    for (gsize k = 0; k < n; k++) {
        if (!points || !spread_record_point_is_valid(points[k]))
            return FALSE;
    }
    return TRUE;
}

static SpreadPoint optional_point(const SpreadPoint *points, gsize index)
{
    return points && spread_record_point_is_valid(points[index]) ? points[index] : SPREAD_NO_POINT;
}

static gboolean read_curves(GVariant *record, SpreadRoutes *routes)
{
    gsize m = routes->n_edges;
    gsize n_points;
    g_autofree int *lengths = spread_record_get_exactly(record, "curve-lengths", SPREAD_INTS, m);
    g_autofree SpreadPoint *points =
        spread_record_get_array(record, "curves", SPREAD_POINTS, &n_points);
    g_autofree SpreadPoint *anchors =
        spread_record_get_exactly(record, "edge-anchors", SPREAD_POINTS, N_ANCHORS * m);
    for (gsize e = 0, first = 0; e < m; first += lengths[e++]) {
        int n = lengths ? lengths[e] : -1;
        gboolean is_curve = n >= 4 && n % 3 == 1;
        if ((n != 0 && !is_curve) || first + n > n_points)
            return FALSE;
        SpreadPoint at[N_ANCHORS];
        for (gsize k = 0; k < N_ANCHORS; k++)
            at[k] = optional_point(anchors, N_ANCHORS * e + k);
        SpreadRoute route = {
            n > 0 ? points + first : NULL, n, at[0], at[1], at[2], at[3], at[4], at[5]};
        spread_routes_set(routes, (int)e, &route);
    }
    return are_valid(points, n_points);
}

static gboolean read_routes(GVariant *record, SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    int origin = spread_record_get_int(record, "routes", -1);
    if (origin < 0 || origin > SPREAD_ROUTES_FROM_BUNDLING)
        return origin == -1;
    SpreadRoutes *routes = spread_routes_new(origin, graph->n_edges, graph->n_subgraphs);
    drawing->routes = routes;

    g_autofree SpreadClusterLayout *clusters =
        spread_record_get_exactly(record, "clusters", CLUSTERS, graph->n_subgraphs);
    for (int s = 0; clusters && s < graph->n_subgraphs; s++) {
        SpreadBox box = clusters[s].box;
        if (are_valid((SpreadPoint[]){{box.x0, box.y0}, {box.x1, box.y1}}, 2))
            routes->subgraphs[s].box = box;
        routes->subgraphs[s].label = optional_point(&clusters[s].label, 0);
    }
    g_autofree SpreadPoint *label =
        spread_record_get_exactly(record, "graph-label", SPREAD_POINTS, 1);
    routes->graph_label = optional_point(label, 0);
    g_autofree SpreadPoint *labels =
        spread_record_get_exactly(record, "node-labels", SPREAD_POINTS, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        spread_routes_set_node_label(routes, i, optional_point(labels, i));
    return read_curves(record, routes);
}

/* Whether all are indices of `n` items, and perhaps distinct. NULL is valid. */
static gboolean are_indices(const int *values, int n, gboolean distinct)
{
    g_autofree guint8 *seen = g_new0(guint8, n);
    for (int k = 0; values && k < n; k++) {
        if (values[k] < 0 || values[k] >= n || (distinct && seen[values[k]]))
            return FALSE;
        seen[values[k]] = TRUE;
    }
    return TRUE;
}

SpreadDrawing *spread_drawing_from_record(GVariant *record, const SpreadGraph *graph,
                                          GError **error)
{
    int n = graph->n_nodes;
    g_autofree SpreadPoint *position =
        spread_record_get_exactly(record, "positions", SPREAD_POINTS, n);
    if (!are_valid(position, n))
        return spread_record_fail(error, "positions");
    g_autoptr(SpreadDrawing) drawing = spread_drawing_new(graph, position);
    double diameter = spread_record_get_double(record, "dot-diameter", 0);
    if (diameter > 0 && diameter <= SPREAD_MAX_STORED_COORDINATE)
        drawing->dot_diameter = diameter;
    g_free(drawing->pinned);
    drawing->pinned = spread_record_get_exactly(record, "pinned", SPREAD_BYTES, n);
    drawing->implied = spread_record_get_exactly(record, "implied", SPREAD_BYTES, graph->n_edges);
    drawing->recipe = spread_record_get_text(record, "recipe");

    drawing->order = spread_record_get_exactly(record, "order", SPREAD_INTS, n);
    if (!are_indices(drawing->order, n, TRUE))
        return spread_record_fail(error, "order");
    g_autofree int *groups = spread_record_get_exactly(record, "communities", SPREAD_INTS, n);
    if (!are_indices(groups, n, FALSE))
        return spread_record_fail(error, "communities");
    drawing->communities = groups ? spread_partition_new(groups, n) : NULL;
    if (!read_routes(record, drawing))
        return spread_record_fail(error, "routes");
    return g_steal_pointer(&drawing);
}

SpreadGraph *spread_drawing_record_graph(GVariant *record, int n_nodes, GError **error)
{
    gsize m;
    g_autofree SpreadEdge *edges = spread_record_get_array(record, "edges", EDGES, &m);
    for (gsize e = 0; e < m; e++) {
        if (e >= SPREAD_MAX_EDGES || MIN(edges[e].tail, edges[e].head) < 0 ||
            MAX(edges[e].tail, edges[e].head) >= n_nodes)
            return spread_record_fail(error, "edges");
    }
    SpreadGraph *graph = spread_graph_new(n_nodes, g_steal_pointer(&edges), NULL, (int)m, FALSE);
    graph->appearance->node_size =
        spread_record_get_exactly(record, "sizes", SPREAD_POINTS, n_nodes);
    return graph;
}
