#include "route/clutter.h"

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
        colliding[k] = !isnan(all[k].centre.x) && (spread_label_meets_node(obstacles, &all[k]) ||
                                                   meets_other_box(grid, inner_box(&all[k]), k));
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
    SpreadClutter clutter = {
        .n_edges_through = count_edges_through(obstacles, cancellable),
        .n_labels = (int)labels->len,
        .n_labels_colliding = spread_find_colliding_labels(obstacles, labels, colliding),
    };
    for (int e = 0; e < drawing->graph->n_edges; e++)
        clutter.n_edges += spread_edge_is_drawn(drawing, e);
    return clutter;
}
