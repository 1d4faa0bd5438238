#include "route/route-edges.h"

#include "core/parallel.h"
#include "route/edge-router.h"

#define EDGES_PER_BLOCK 512
#define MIN_PARALLEL_EDGES 64
/* The edges share a budget of segments, which bounds the time for a large graph. There the longest
 * edges stay straight: no reader could follow them past hundreds of nodes. */
#define TOTAL_SEGMENTS 1e7
#define MIN_SEGMENTS 32
#define MAX_SEGMENTS 8192
/* In points: the space that parallel edges leave beside a label between them. */
#define LANE_PADDING 9.0
/* As a fraction of an edge's length: the most that labels make it bend. */
#define MAX_BOW 0.5

/* The parallel edges between two nodes. */
typedef struct {
    gint64 key;
    int n_edges;
    double max_bow;
    double label_extent; /* the largest, at right angles to the edges */
} ParallelEdges;

static gint64 pair_key(SpreadEdge edge)
{
    return (gint64)MIN(edge.tail, edge.head) << 32 | MAX(edge.tail, edge.head);
}

static void add_to_group(ParallelEdges *group, const SpreadDrawing *drawing, int e)
{
    SpreadEdge edge = drawing->graph->edges[e];
    SpreadPoint along =
        spread_direction(drawing->position[edge.tail], drawing->position[edge.head]);
    const SpreadPoint *sizes = drawing->graph->appearance->edge_label_size;
    SpreadPoint size = sizes ? sizes[e] : (SpreadPoint){0, 0};
    group->n_edges++;
    group->max_bow = MAX(group->max_bow, fabs(spread_edge_style(drawing->graph, e)->bow));
    group->label_extent = MAX(group->label_extent, fabs(along.y) * size.x + fabs(along.x) * size.y);
}

/* By their keys. */
static GHashTable *group_parallel_edges(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    GHashTable *groups = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free);
    for (int e = 0; graph->appearance->edges && e < graph->n_edges; e++) {
        ParallelEdges group = {pair_key(graph->edges[e])};
        if (spread_edge_style(graph, e)->bow != 0 && !g_hash_table_contains(groups, &group.key))
            g_hash_table_add(groups, g_memdup2(&group, sizeof group));
    }
    for (int e = 0; g_hash_table_size(groups) > 0 && e < graph->n_edges; e++) {
        ParallelEdges *group = g_hash_table_lookup(groups, &(gint64){pair_key(graph->edges[e])});
        if (group)
            add_to_group(group, drawing, e);
    }
    return groups;
}

/* Two parallel edges have their labels outside. More than two need space for labels between them.
 */
static SpreadLane lane_of(GHashTable *groups, const SpreadDrawing *drawing, int e)
{
    SpreadEdge edge = drawing->graph->edges[e];
    double bow = spread_edge_style(drawing->graph, e)->bow;
    const ParallelEdges *group = g_hash_table_lookup(groups, &(gint64){pair_key(edge)});
    if (!group || group->n_edges < 3 || group->label_extent == 0)
        return (SpreadLane){bow, group ? group->max_bow : 0};
    double wanted = (group->label_extent + LANE_PADDING) * (group->n_edges - 1) / 2;
    double limit =
        MAX_BOW * spread_distance(drawing->position[edge.tail], drawing->position[edge.head]);
    double max_bow = MAX(group->max_bow, MIN(wanted, limit));
    return (SpreadLane){bow * (max_bow / group->max_bow), max_bow};
}

/* 2 if the curve passes through a node, 1 if through only clusters or labels, and otherwise 0. */
static int obstruction(const SpreadObstacles *obstacles, int e, const SpreadPoint *points,
                       int n_points)
{
    SpreadObstacleQuery query = spread_obstacle_query_exact(obstacles, e, SPREAD_OBSTACLE_ANY);
    if (!spread_obstacles_block_curve(&query, points, n_points))
        return 0;
    query.kinds = SPREAD_OBSTACLE_NODE;
    return 1 + spread_obstacles_block_curve(&query, points, n_points);
}

/* Has no points if the edge is to stay as it is. Otherwise the caller frees them. */
static SpreadRoute new_route(SpreadEdgeRouter *router, int e, SpreadLane lane, guint8 *change)
{
    const SpreadObstacles *obstacles = router->obstacles;
    const SpreadGraph *graph = obstacles->drawing->graph;
    const SpreadEdgePath *path = &router->path;
    SpreadRoute route = SPREAD_NO_ROUTE;
    gboolean is_dots = !graph->appearance->edges;
    if (is_dots && graph->edges[e].tail == graph->edges[e].head)
        return route;
    gboolean bends = spread_edge_router_run(router, e, lane);
    const SpreadPoint *points = spread_spline_points(path->spline);
    int n_points = (int)path->spline->len;
    SpreadRoute old = spread_routes_get(obstacles->drawing->routes, e);
    if (old.points ? obstruction(obstacles, e, points, n_points) >=
                         obstruction(obstacles, e, old.points, old.n_points)
                   : is_dots && !bends)
        return route;

    *change = bends || old.points || lane.bow != path->style->bow ? SPREAD_ROUTE_CHANGED
                                                                  : SPREAD_ROUTE_STORED;
    route.points = g_memdup2(points, sizeof *points * n_points);
    route.n_points = n_points;
    if (path->style->ends[SPREAD_TAIL].arrow)
        route.tail_tip = path->tips[SPREAD_TAIL];
    if (path->style->ends[SPREAD_HEAD].arrow)
        route.head_tip = path->tips[SPREAD_HEAD];
    return route;
}

gboolean spread_route_edges(const SpreadObstacles *obstacles, const GArray *edges,
                            SpreadRoutes *routes, guint8 *changes, SpreadJob *job, GError **error)
{
    int n = (int)edges->len;
    int max_segments = (int)CLAMP(TOTAL_SEGMENTS / MAX(n, 1), MIN_SEGMENTS, MAX_SEGMENTS);
    int n_threads = n >= MIN_PARALLEL_EDGES ? omp_get_max_threads() : 1;
    g_autoptr(GHashTable) groups = group_parallel_edges(obstacles->drawing);
    g_autofree SpreadRoute *block = g_new(SpreadRoute, EDGES_PER_BLOCK);
    g_autofree SpreadEdgeRouter *routers = g_new(SpreadEdgeRouter, n_threads);
    for (int t = 0; t < n_threads; t++)
        routers[t] = spread_edge_router_new(obstacles, max_segments);

    int first = 0;
    for (; first < n && spread_job_progress(job, (double)first / n, error);
         first += EDGES_PER_BLOCK) {
        const int *edge = &g_array_index(edges, int, first);
        int size = MIN(EDGES_PER_BLOCK, n - first);
#pragma omp parallel for schedule(dynamic, 8) num_threads(n_threads)
        for (int k = 0; k < size; k++)
            block[k] = new_route(&routers[omp_get_thread_num()], edge[k],
                                 lane_of(groups, obstacles->drawing, edge[k]), &changes[edge[k]]);
        for (int k = 0; k < size; k++) {
            if (!block[k].points)
                continue;
            spread_routes_set(routes, edge[k], &block[k]);
            g_free((gpointer)block[k].points);
        }
    }
    for (int t = 0; t < n_threads; t++)
        spread_edge_router_clear(&routers[t]);
    return first >= n;
}
