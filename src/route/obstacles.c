#include "route/obstacles.h"

#include "geometry/segment-clipping.h"
#include "style/cluster-boxes.h"

#define SIDES SPREAD_OBSTACLE_SIDES
/* In points. Overlap removal leaves 18 between boxes, which must hold two margins. */
#define BOX_MARGIN 7.0
/* In diameters. Most uncrowded dots are more than one apart. */
#define DOT_MARGIN 0.5
/* These three are fractions of the margin: what a segment along a side may lie inside it, the error
 * of a flattened curve, and how deep an edge may enter a node without passing through it. */
#define EPSILON 1e-4
#define FLATNESS 0.07
#define GRAZING_DEPTH 0.15
/* Where an octagon is entered, this many points are tested against the true outline. */
#define OUTLINE_SAMPLES 9
/* Cells grow to the mean spacing of the nodes, but outliers must not make them large. */
#define MAX_CELL_GROWTH 6.0
#define MAX_STEPS_PER_SEGMENT 1024
/* A node or label whose centre is under this many others is left out. They stand for it, and a
 * query in a pile then costs no more than elsewhere. */
#define MAX_PILE_DEPTH 3

static const SpreadPoint normals[SIDES] = {
    {1, 0},  {G_SQRT2 / 2, G_SQRT2 / 2},   {0, 1},  {-G_SQRT2 / 2, G_SQRT2 / 2},
    {-1, 0}, {-G_SQRT2 / 2, -G_SQRT2 / 2}, {0, -1}, {G_SQRT2 / 2, -G_SQRT2 / 2}};

static double along(int side, SpreadPoint p)
{
    return normals[side].x * p.x + normals[side].y * p.y;
}

static void add(SpreadObstacles *obstacles, const SpreadObstacle *obstacle)
{
    const double *h = obstacle->support;
    SpreadBox box = {-h[4], -h[6], h[0], h[2]};
    obstacles->bounds = spread_box_union(obstacles->bounds, box);
    spread_grid_add(obstacles->grid, box, (int)obstacles->items->len);
    g_array_append_vals(obstacles->items, obstacle, 1);
}

static void add_box(SpreadObstacles *obstacles, SpreadBox box, SpreadObstacle obstacle)
{
    for (int k = 0; k < SIDES; k++)
        obstacle.support[k] = along(k, (SpreadPoint){normals[k].x > 0 ? box.x1 : box.x0,
                                                     normals[k].y > 0 ? box.y1 : box.y0});
    add(obstacles, &obstacle);
}

static double node_support(const SpreadDrawing *drawing, int node, int side)
{
    const SpreadOutlines *outlines = &drawing->graph->appearance->outlines;
    if (!outlines->start || outlines->start[node] == outlines->start[node + 1]) {
        SpreadPoint size = spread_drawing_node_size(drawing, node);
        return spread_distance((SpreadPoint){0, 0},
                               (SpreadPoint){normals[side].x * size.x, normals[side].y * size.y}) /
               2;
    }
    double support = 0;
    for (int k = outlines->start[node]; k < outlines->start[node + 1]; k++)
        support = MAX(support, along(side, outlines->corners[k]));
    return support;
}

static gboolean is_in_pile(const SpreadObstacles *obstacles, SpreadPoint p)
{
    int depth = 0;
    for (SpreadGridQuery q = spread_grid_query(obstacles->grid, spread_box_of(&p, 1));
         depth < MAX_PILE_DEPTH && spread_grid_query_next(&q);)
        depth += spread_obstacles_get(obstacles, q.item)->kind != SPREAD_OBSTACLE_CLUSTER;
    return depth == MAX_PILE_DEPTH;
}

static void add_node(SpreadObstacles *obstacles, int node)
{
    const SpreadDrawing *drawing = obstacles->drawing;
    const SpreadAppearance *appearance = drawing->graph->appearance;
    if (appearance->shapes &&
        spread_shape_table_get(appearance->shapes, appearance->nodes[node].body)->n_primitives == 0)
        return;
    SpreadObstacle obstacle = {.kind = SPREAD_OBSTACLE_NODE, .node = node, .edge = -1};
    for (int k = 0; k < SIDES; k++)
        obstacle.support[k] = along(k, drawing->position[node]) + node_support(drawing, node, k);
    add(obstacles, &obstacle);
}

static gboolean includes_cluster(const SpreadObstacles *obstacles, int s, const guint8 *selected)
{
    const SpreadGraph *graph = obstacles->drawing->graph;
    const SpreadAppearance *appearance = graph->appearance;
    if (!appearance->shapes || spread_box_is_empty(obstacles->clusters[s].box) ||
        spread_shape_table_get(appearance->shapes, appearance->subgraphs[s].body)->n_primitives ==
            0)
        return FALSE;
    for (int k = 0; selected && k < graph->subgraphs[s].n_nodes; k++) {
        if (selected[graph->subgraphs[s].nodes[k]])
            return TRUE;
    }
    return !selected;
}

static double choose_cell_side(const SpreadObstacles *obstacles)
{
    const SpreadDrawing *drawing = obstacles->drawing;
    const SpreadGraph *graph = drawing->graph;
    double side = spread_graph_has_boxes(graph)
                      ? spread_grid_cell_side(graph->appearance->node_size, graph->n_nodes)
                      : drawing->dot_diameter;
    double spacing = sqrt(spread_box_width(drawing->extent) * spread_box_height(drawing->extent) /
                          MAX(graph->n_nodes, 1));
    side = CLAMP(spacing, side, MAX_CELL_GROWTH * side);
    for (int s = 0; graph->appearance->shapes && s < graph->n_subgraphs; s++) {
        /* No cluster covers more than 32 cells across. */
        if (!spread_box_is_empty(obstacles->clusters[s].box))
            side = MAX(side, spread_box_longer_side(obstacles->clusters[s].box) / 32);
    }
    return MAX(side, obstacles->margin);
}

SpreadObstacles *spread_obstacles_new(const SpreadDrawing *drawing, const guint8 *selected)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadObstacles *obstacles = g_new(SpreadObstacles, 1);
    *obstacles = (SpreadObstacles){
        .drawing = drawing,
        .clusters = spread_cluster_layouts(drawing),
        .margin = spread_graph_has_boxes(graph) ? BOX_MARGIN : DOT_MARGIN * drawing->dot_diameter,
        .items = g_array_new(FALSE, FALSE, sizeof(SpreadObstacle)),
        .bounds = SPREAD_BOX_EMPTY,
    };
    obstacles->cell_side = choose_cell_side(obstacles);
    obstacles->grid = spread_grid_new(obstacles->cell_side);
    for (int i = 0; i < graph->n_nodes; i++) {
        if ((!selected || selected[i]) && !is_in_pile(obstacles, drawing->position[i]))
            add_node(obstacles, i);
    }
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (includes_cluster(obstacles, s, selected))
            add_box(obstacles, obstacles->clusters[s].box,
                    (SpreadObstacle){.kind = SPREAD_OBSTACLE_CLUSTER, .node = -1, .edge = -1});
    }
    return obstacles;
}

void spread_obstacles_free(SpreadObstacles *obstacles)
{
    g_free(obstacles->clusters);
    g_array_unref(obstacles->items);
    spread_grid_free(obstacles->grid);
    g_free(obstacles);
}

void spread_obstacles_add_labels(SpreadObstacles *obstacles, const GArray *labels)
{
    for (guint k = 0; k < labels->len; k++) {
        const SpreadLabel *label = &g_array_index(labels, SpreadLabel, k);
        SpreadObstacle obstacle = {.kind = SPREAD_OBSTACLE_LABEL,
                                   .node =
                                       label->kind == SPREAD_LABEL_NODE_TEXT ? label->owner : -1,
                                   .edge = spread_label_is_of_edge(label) ? label->owner : -1};
        if (!isnan(label->centre.x) && !is_in_pile(obstacles, label->centre))
            add_box(obstacles, spread_label_box(label), obstacle);
    }
}

SpreadObstacleQuery spread_obstacle_query_exact(const SpreadObstacles *obstacles, int edge,
                                                SpreadObstacleKind kinds)
{
    const SpreadDrawing *drawing = obstacles->drawing;
    SpreadEdge ends = drawing->graph->edges[edge];
    return (SpreadObstacleQuery){obstacles,
                                 kinds,
                                 -GRAZING_DEPTH * obstacles->margin,
                                 edge,
                                 {ends.tail, ends.head},
                                 {drawing->position[ends.tail], drawing->position[ends.head]},
                                 .exact = TRUE};
}

/* The margin at which the octagon reaches `p`: negative inside. */
static double distance_to(const SpreadObstacle *obstacle, SpreadPoint p)
{
    double distance = -INFINITY;
    for (int k = 0; k < SIDES; k++)
        distance = MAX(distance, along(k, p) - obstacle->support[k]);
    return distance;
}

/* NAN if the query ignores the obstacle. */
static double margin_of(const SpreadObstacleQuery *query, const SpreadObstacle *obstacle)
{
    if (obstacle->edge == query->edge)
        return NAN;
    double margin = query->margin;
    for (int end = 0; end < 2; end++) {
        gboolean is_own = obstacle->node == query->own_nodes[end];
        double distance = distance_to(obstacle, query->ends[end]);
        if (is_own ? !query->avoids_own_node[end] : distance <= 0)
            return NAN;
        margin = MIN(margin, distance - EPSILON * query->obstacles->margin);
    }
    return margin;
}

static gboolean clip_to_obstacle(const SpreadObstacle *obstacle, double margin, SpreadPoint a,
                                 SpreadPoint b, double t[2])
{
    for (int k = 0; k < SIDES; k++) {
        double reach = obstacle->support[k] + margin;
        if (!spread_clip_to_half_plane(t, along(k, a) - reach, along(k, b) - reach))
            return FALSE;
    }
    return TRUE;
}

static gboolean node_contains(const SpreadDrawing *drawing, int node, SpreadPoint p)
{
    SpreadPoint centre = drawing->position[node];
    if (!spread_graph_has_boxes(drawing->graph))
        return spread_distance(p, centre) < drawing->dot_diameter / 2;
    return spread_appearance_node_contains(drawing->graph->appearance, node,
                                           (SpreadPoint){p.x - centre.x, p.y - centre.y});
}

/* Tests the point of the box that is nearest to the centre, which is exact for a convex outline
 * that is symmetric about both axes. */
gboolean spread_node_meets_box(const SpreadDrawing *drawing, int node, SpreadBox box)
{
    SpreadPoint centre = drawing->position[node];
    return node_contains(
        drawing, node,
        (SpreadPoint){CLAMP(centre.x, box.x0, box.x1), CLAMP(centre.y, box.y0, box.y1)});
}

static gboolean enters_outline(const SpreadDrawing *drawing, int node, SpreadPoint a, SpreadPoint b)
{
    for (int k = 0; k < OUTLINE_SAMPLES; k++) {
        SpreadPoint p = spread_lerp(a, b, (k + 0.5) / OUTLINE_SAMPLES);
        if (node_contains(drawing, node, p))
            return TRUE;
    }
    return FALSE;
}

/* The fraction of the segment at which it enters the obstacle, or INFINITY. */
static double entry(const SpreadObstacleQuery *query, const SpreadObstacle *obstacle, SpreadPoint a,
                    SpreadPoint b)
{
    double tolerance = EPSILON * query->obstacles->margin;
    double t[] = {0, 1};
    if (!(obstacle->kind & query->kinds) ||
        !clip_to_obstacle(obstacle, query->margin - tolerance, a, b, t))
        return INFINITY;
    double margin = margin_of(query, obstacle);
    if (isnan(margin) ||
        (margin < query->margin && !clip_to_obstacle(obstacle, margin - tolerance, a, b, t)))
        return INFINITY;
    if (query->exact && obstacle->kind == SPREAD_OBSTACLE_NODE &&
        !enters_outline(query->obstacles->drawing, obstacle->node, spread_lerp(a, b, t[0]),
                        spread_lerp(a, b, t[1])))
        return INFINITY;
    return t[0];
}

int spread_obstacles_first_hit(const SpreadObstacleQuery *query, SpreadPoint a, SpreadPoint b)
{
    const SpreadObstacles *obstacles = query->obstacles;
    int n_steps =
        (int)fmin(spread_distance(a, b) / obstacles->cell_side + 1, MAX_STEPS_PER_SEGMENT);
    int hit = -1;
    double nearest = INFINITY;
    for (int step = 0; step < n_steps && nearest * n_steps > step; step++) {
        SpreadPoint part[] = {spread_lerp(a, b, (double)step / n_steps),
                              spread_lerp(a, b, (step + 1.0) / n_steps)};
        SpreadBox region = spread_box_padded(spread_box_of(part, 2), MAX(query->margin, 0));
        for (SpreadGridQuery q = spread_grid_query(obstacles->grid, region);
             spread_grid_query_next(&q);) {
            double t = entry(query, spread_obstacles_get(obstacles, q.item), a, b);
            if (t < nearest) {
                nearest = t;
                hit = q.item;
            }
        }
    }
    return hit;
}

gboolean spread_obstacles_block_curve(const SpreadObstacleQuery *query, const SpreadPoint *points,
                                      int n_points)
{
    for (int k = 0; k + 3 < n_points; k += 3) {
        int n = spread_bezier_n_chords(&points[k], FLATNESS * query->obstacles->margin);
        SpreadPoint from = points[k];
        for (int chord = 1; chord <= n; chord++) {
            SpreadPoint to = spread_bezier_at(&points[k], (double)chord / n);
            if (spread_obstacles_first_hit(query, from, to) >= 0)
                return TRUE;
            from = to;
        }
    }
    return FALSE;
}

/* Corner k joins the sides k and k + 1. */
static SpreadPoint corner_of(const SpreadObstacle *obstacle, double margin, int k)
{
    int next = (k + 1) % SIDES;
    double a = obstacle->support[k] + margin;
    double b = obstacle->support[next] + margin;
    return (SpreadPoint){G_SQRT2 * (a * normals[next].y - b * normals[k].y),
                         G_SQRT2 * (b * normals[k].x - a * normals[next].x)};
}

int spread_obstacles_tangents(const SpreadObstacleQuery *query, int obstacle, SpreadPoint from,
                              int corners[2], SpreadPoint points[2])
{
    const SpreadObstacle *item = spread_obstacles_get(query->obstacles, obstacle);
    double margin = margin_of(query, item);
    gboolean faces[SIDES];
    for (int k = 0; k < SIDES; k++)
        faces[k] =
            along(k, from) > item->support[k] + margin - 2 * EPSILON * query->obstacles->margin;
    int n = 0;
    for (int k = 0; k < SIDES && n < 2; k++) {
        if (faces[k] != faces[(k + 1) % SIDES]) {
            corners[n] = k;
            points[n++] = corner_of(item, margin, k);
        }
    }
    return n;
}
