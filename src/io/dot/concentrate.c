#include "io/dot/concentrate.h"

#include "core/buckets.h"

/* In points: dot leaves a gap of two at a junction. */
#define JUNCTION_TOLERANCE 3.0
/* An edge may join one that itself joins another, once in each layer. */
#define MAX_JUNCTIONS 100

static guint64 ends_key(int tail, int head)
{
    return (guint64)tail << 32 | (guint)head;
}

/* Copies an edge's curve and tips to `e`, reversing them if it runs the other way. */
static void copy_curve(const SpreadGraph *graph, SpreadRoutes *routes, int from, int e)
{
    SpreadRoute drawn = spread_routes_get(routes, from);
    SpreadRoute route = spread_routes_get(routes, e);
    gboolean reversed = graph->edges[from].tail != graph->edges[e].tail;
    g_autofree SpreadPoint *points = g_new(SpreadPoint, drawn.n_points);
    for (int k = 0; k < drawn.n_points; k++)
        points[k] = drawn.points[reversed ? drawn.n_points - 1 - k : k];
    route.points = points;
    route.n_points = drawn.n_points;
    route.tail_tip = reversed ? drawn.head_tip : drawn.tail_tip;
    route.head_tip = reversed ? drawn.tail_tip : drawn.head_tip;
    spread_routes_set(routes, e, &route);
}

static void route_parallel_edges(const SpreadGraph *graph, SpreadRoutes *routes)
{
    g_autoptr(GHashTable) routed = g_hash_table_new(g_int64_hash, g_int64_equal);
    g_autofree guint64 *keys = g_new(guint64, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++) {
        keys[e] = ends_key(graph->edges[e].tail, graph->edges[e].head);
        if (spread_routes_get(routes, e).points && !g_hash_table_contains(routed, &keys[e]))
            g_hash_table_add(routed, &keys[e]);
    }
    for (int e = 0; e < graph->n_edges; e++) {
        guint64 reverse = ends_key(graph->edges[e].head, graph->edges[e].tail);
        const guint64 *twin = g_hash_table_lookup(routed, &keys[e]);
        twin = twin ? twin : g_hash_table_lookup(routed, &reverse);
        if (twin && !spread_routes_get(routes, e).points)
            copy_curve(graph, routes, (int)(twin - keys), e);
    }
}

static int node_at(const SpreadGraph *graph, int e, SpreadEdgeEnd end)
{
    return end == SPREAD_HEAD ? graph->edges[e].head : graph->edges[e].tail;
}

/* The k-th control point, counted from `end`. */
static SpreadPoint point_from(const SpreadRoute *route, SpreadEdgeEnd end, int k)
{
    return route->points[end == SPREAD_HEAD ? route->n_points - 1 - k : k];
}

static SpreadPoint end_point(const SpreadRoute *route, SpreadEdgeEnd end)
{
    SpreadPoint tip = end == SPREAD_HEAD ? route->head_tip : route->tail_tip;
    return isnan(tip.x) ? point_from(route, end, 0) : tip;
}

static gboolean stops_short(const SpreadGraph *graph, const SpreadRoute *route, int node,
                            SpreadEdgeEnd end)
{
    if (!route->points)
        return FALSE;
    SpreadPoint size = {SPREAD_POINTS_PER_INCH *
                            spread_attributes_number(graph->node_attributes, node, "width", 0),
                        SPREAD_POINTS_PER_INCH *
                            spread_attributes_number(graph->node_attributes, node, "height", 0)};
    SpreadBox box = spread_box_around(graph->source->position[node], size);
    return !spread_box_contains(spread_box_padded(box, JUNCTION_TOLERANCE), end_point(route, end));
}

/* Continues the route of `e` along `shared`, if that passes through its end. */
static gboolean join(SpreadRoutes *routes, int e, SpreadEdgeEnd end, const SpreadRoute *shared)
{
    SpreadRoute route = spread_routes_get(routes, e);
    int n = 3;
    while (n < shared->n_points &&
           spread_distance(point_from(shared, end, n), end_point(&route, end)) > JUNCTION_TOLERANCE)
        n += 3;
    if (n >= shared->n_points)
        return FALSE;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_array_append_vals(points, route.points, route.n_points);
    if (end == SPREAD_HEAD) {
        g_array_append_vals(points, shared->points + shared->n_points - n, n);
        route.head_tip = shared->head_tip;
    } else {
        g_array_prepend_vals(points, shared->points, n);
        route.tail_tip = shared->tail_tip;
    }
    route.points = (const SpreadPoint *)points->data;
    route.n_points = (int)points->len;
    spread_routes_set(routes, e, &route);
    return TRUE;
}

/* Edges merge only if they have this end in common. Returns whether any route has changed. */
static gboolean join_at_end(const SpreadGraph *graph, SpreadRoutes *routes, SpreadEdgeEnd end)
{
    g_autofree int *nodes = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        nodes[e] = node_at(graph, e, end);
    g_auto(SpreadBuckets) edges = spread_buckets_new(nodes, graph->n_edges, graph->n_nodes);
    gboolean changed = FALSE;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadRoute route = spread_routes_get(routes, e);
        gboolean done = !stops_short(graph, &route, nodes[e], end);
        for (int k = edges.start[nodes[e]]; !done && k < edges.start[nodes[e] + 1]; k++) {
            SpreadRoute shared = spread_routes_get(routes, edges.items[k]);
            done = !stops_short(graph, &shared, nodes[e], end) && join(routes, e, end, &shared);
            changed |= done;
        }
    }
    return changed;
}

void spread_dot_complete_merged_routes(const SpreadGraph *graph, SpreadRoutes *routes)
{
    for (SpreadEdgeEnd end = SPREAD_TAIL; end <= SPREAD_HEAD; end++) {
        for (int k = 0; k < MAX_JUNCTIONS && join_at_end(graph, routes, end); k++)
            continue;
    }
    route_parallel_edges(graph, routes);
}
