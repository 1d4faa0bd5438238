#include "route/clutter.h"

#include "geometry/segment-clipping.h"
#include "route/label-placement.h"

/* In points. A label's box includes some space round its letters, so it may overlap by this much on
 * every side. */
#define LABEL_TOLERANCE 1.5
#define EDGES_PER_BLOCK 1024

static SpreadBox inner_box(const SpreadLabel *label)
{
    return spread_box_padded(spread_label_box(label),
                             -fmin(LABEL_TOLERANCE, fmin(label->size.x, label->size.y) / 4));
}

gboolean spread_label_meets_node(const SpreadObstacles *obstacles, const SpreadLabel *label)
{
    SpreadBox inner = inner_box(label);
    SpreadBox outer = label->kind == SPREAD_LABEL_NODE_EXTERNAL
                          ? spread_box_padded(spread_label_box(label), SPREAD_OWNER_GAP)
                          : inner;
    for (SpreadGridQuery q = spread_grid_query(obstacles->grid, outer);
         spread_grid_query_next(&q);) {
        const SpreadObstacle *obstacle = spread_obstacles_get(obstacles, q.item);
        gboolean is_own = label->owner == obstacle->node;
        if (obstacle->kind == SPREAD_OBSTACLE_NODE &&
            !(is_own && label->kind == SPREAD_LABEL_NODE_TEXT) &&
            spread_node_meets_box(obstacles->drawing, obstacle->node, is_own ? inner : outer))
            return TRUE;
    }
    return FALSE;
}

static gboolean route_meets_box(SpreadRoute route, SpreadBox box)
{
    for (int k = 0; k + 3 < route.n_points; k += 3) {
        const SpreadPoint *piece = &route.points[k];
        int n = spread_bezier_n_chords(piece, LABEL_TOLERANCE / 2);
        for (int chord = 0; chord < n; chord++) {
            if (spread_segment_meets_box(spread_bezier_at(piece, (double)chord / n),
                                         spread_bezier_at(piece, (chord + 1.0) / n), box))
                return TRUE;
        }
    }
    return FALSE;
}

gboolean spread_label_meets_sibling_loop(const SpreadDrawing *drawing, const SpreadLabel *label)
{
    const SpreadGraph *graph = drawing->graph;
    if (label->kind != SPREAD_LABEL_EDGE ||
        graph->edges[label->owner].tail != graph->edges[label->owner].head)
        return FALSE;
    int node = graph->edges[label->owner].tail;
    const SpreadIncidence *out = spread_graph_incidence(graph, SPREAD_OUT);
    for (gint64 k = out->neighbours.start[node]; k < out->neighbours.start[node + 1]; k++) {
        int e = out->edge[k];
        if (out->neighbours.to[k] == node && e != label->owner &&
            spread_edge_is_drawn(drawing, e) &&
            route_meets_box(spread_routes_get(drawing->routes, e), inner_box(label)))
            return TRUE;
    }
    return FALSE;
}

static gboolean meets_other_box(const SpreadGrid *grid, SpreadBox box, int own)
{
    for (SpreadGridQuery q = spread_grid_query(grid, box); spread_grid_query_next(&q);) {
        if (q.item != own)
            return TRUE;
    }
    return FALSE;
}

int spread_find_colliding_labels(const SpreadObstacles *obstacles, const GArray *labels,
                                 guint8 *colliding)
{
    const SpreadLabel *all = (const SpreadLabel *)labels->data;
    g_autoptr(SpreadGrid) grid = spread_grid_new(obstacles->cell_side);
    for (int k = 0; k < (int)labels->len; k++) {
        if (!isnan(all[k].centre.x))
            spread_grid_add(grid, inner_box(&all[k]), k);
    }
    int n = 0;
    for (int k = 0; k < (int)labels->len; k++) {
        colliding[k] = !isnan(all[k].centre.x) &&
                       (spread_label_meets_node(obstacles, &all[k]) ||
                        meets_other_box(grid, inner_box(&all[k]), k) ||
                        spread_label_meets_sibling_loop(obstacles->drawing, &all[k]));
        n += colliding[k];
    }
    return n;
}

static void set_default_positions(const SpreadObstacles *obstacles, GArray *labels)
{
    g_auto(SpreadEdgePath) path = spread_edge_path_new(obstacles->drawing, obstacles->clusters);
    SpreadOccupancyGrid occupancy = {0};
    for (guint k = 0; k < labels->len; k++) {
        SpreadLabel *label = &g_array_index(labels, SpreadLabel, k);
        if (!isnan(label->centre.x))
            continue;
        if (spread_label_is_of_edge(label)) {
            spread_edge_path_find(&path, label->owner);
            label->centre = spread_edge_label_default_position(label, &path, &occupancy);
        } else {
            label->centre = spread_node_label_default_position(label, obstacles->drawing);
        }
    }
    spread_occupancy_grid_clear(&occupancy);
}

/* A layout has made space for an edge's main label, which is best left there. */
static gboolean must_avoid_edges(const SpreadDrawing *drawing, const SpreadLabel *label)
{
    if (label->kind != SPREAD_LABEL_EDGE)
        return label->kind >= SPREAD_LABEL_NODE_EXTERNAL;
    return isnan(spread_routes_get(drawing->routes, label->owner).label.x) ||
           drawing->routes->origin == SPREAD_ROUTES_FROM_OBSTACLES;
}

void spread_mark_labels_under_edges(const SpreadObstacles *obstacles, const GArray *labels,
                                    guint8 *marked)
{
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(SpreadLabel));
    g_autofree guint *index = g_new(guint, labels->len);
    for (guint k = 0; k < labels->len; k++) {
        const SpreadLabel *label = &g_array_index(labels, SpreadLabel, k);
        if (!marked[k] && !isnan(label->centre.x) && must_avoid_edges(obstacles->drawing, label)) {
            index[chosen->len] = k;
            g_array_append_vals(chosen, label, 1);
        }
    }
    g_autofree guint8 *crossed = g_new(guint8, chosen->len);
    spread_find_crossed_labels(obstacles, chosen, crossed);
    for (guint k = 0; k < chosen->len; k++)
        marked[index[k]] = crossed[k];
}

static int count_edges_through(const SpreadObstacles *obstacles, GCancellable *cancellable)
{
    const SpreadDrawing *drawing = obstacles->drawing;
    int n_edges = drawing->graph->n_edges;
    int n = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : n) if (n_edges > EDGES_PER_BLOCK)
    for (int first = 0; first < n_edges; first += EDGES_PER_BLOCK) {
        if (g_cancellable_is_cancelled(cancellable))
            continue;
        SpreadEdgePath path = spread_edge_path_new(drawing, obstacles->clusters);
        for (int e = first; e < MIN(first + EDGES_PER_BLOCK, n_edges); e++) {
            if (!spread_edge_is_drawn(drawing, e))
                continue;
            SpreadObstacleQuery query =
                spread_obstacle_query_exact(obstacles, e, SPREAD_OBSTACLE_NODE);
            spread_edge_path_find(&path, e);
            n += spread_obstacles_block_curve(&query, spread_spline_points(path.spline),
                                              (int)path.spline->len);
        }
        spread_edge_path_clear(&path);
    }
    return n;
}

SpreadClutter spread_count_clutter(const SpreadDrawing *drawing, GCancellable *cancellable)
{
    g_autoptr(SpreadObstacles) obstacles = spread_obstacles_new(drawing, NULL);
    g_autoptr(GArray) labels = spread_labels_list(drawing, obstacles->clusters);
    g_autofree guint8 *colliding = g_new(guint8, labels->len);
    set_default_positions(obstacles, labels);
    SpreadClutter clutter = {.n_edges_through = count_edges_through(obstacles, cancellable)};
    spread_find_colliding_labels(obstacles, labels, colliding);
    spread_mark_labels_under_edges(obstacles, labels, colliding);
    for (guint k = 0; k < labels->len; k++)
        clutter.n_labels_colliding += colliding[k];
    return clutter;
}
