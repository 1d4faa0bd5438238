#include "route/complete-routes.h"

#include "route/label-placement.h"

/* The fractions of the progress at which the edges are routed and the labels placed. */
#define EDGES_DONE 0.6
#define LABELS_DONE 0.8

static GArray *place_and_store_labels(const SpreadObstacles *obstacles, SpreadRoutes *routes,
                                      GCancellable *cancellable)
{
    g_autoptr(GArray) labels = spread_labels_list(obstacles->drawing, obstacles->clusters);
    g_autoptr(GArray) before = g_array_copy(labels);
    spread_place_labels(obstacles, labels, cancellable);
    GArray *placed = g_array_new(FALSE, FALSE, sizeof(SpreadLabel));
    for (guint k = 0; k < labels->len; k++) {
        const SpreadLabel *label = &g_array_index(labels, SpreadLabel, k);
        if (isnan(g_array_index(before, SpreadLabel, k).centre.x)) {
            spread_label_store(label, routes);
            g_array_append_vals(placed, label, 1);
        }
    }
    return placed;
}

static gboolean has_label(const SpreadEdgeStyle *style)
{
    return style->label || style->external_label || style->ends[SPREAD_TAIL].label ||
           style->ends[SPREAD_HEAD].label;
}

/* An edge with labels of its own is left out, because they would have to move with it. */
static GArray *list_edges_through_labels(const SpreadObstacles *obstacles, const guint8 *changes)
{
    const SpreadDrawing *drawing = obstacles->drawing;
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(int));
    for (int e = 0; e < drawing->graph->n_edges; e++) {
        if (changes[e] == SPREAD_ROUTE_KEPT || has_label(spread_edge_style(drawing->graph, e)))
            continue;
        SpreadRoute route = spread_routes_get(drawing->routes, e);
        SpreadObstacleQuery query =
            spread_obstacle_query_exact(obstacles, e, SPREAD_OBSTACLE_LABEL);
        if (spread_obstacles_block_curve(&query, route.points, route.n_points))
            g_array_append_val(edges, e);
    }
    return edges;
}

GArray *spread_complete_routes(SpreadDrawing *drawing, const GArray *edges, guint8 *changes,
                               SpreadJob *job, GError **error)
{
    g_autoptr(SpreadObstacles) obstacles = spread_obstacles_new(drawing, NULL);
    g_autoptr(GArray) kept = spread_labels_list(drawing, obstacles->clusters);
    spread_obstacles_add_labels(obstacles, kept);
    SpreadJob step = spread_job_step(job, job->method, NULL, 0, EDGES_DONE);
    if (drawing->routes->origin != SPREAD_ROUTES_FROM_BUNDLING &&
        !spread_route_edges(obstacles, edges, drawing->routes, changes, &step, error))
        return NULL;

    g_autoptr(GArray) placed = place_and_store_labels(obstacles, drawing->routes, job->cancellable);
    if (!spread_job_progress(job, LABELS_DONE, error))
        return NULL;
    if (placed->len == 0)
        return g_steal_pointer(&placed);

    spread_obstacles_add_labels(obstacles, placed);
    g_autoptr(GArray) crossing = list_edges_through_labels(obstacles, changes);
    step = spread_job_step(job, job->method, NULL, LABELS_DONE, 1);
    return spread_route_edges(obstacles, crossing, drawing->routes, changes, &step, error)
               ? g_steal_pointer(&placed)
               : NULL;
}
