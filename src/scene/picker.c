/* Hit testing, by a linear scan. An index would be rebuilt for every frame of an animation: for
 * a million nodes geometry/grid.h takes 75 ms to build, and a scan takes 0.8 ms. */
#include "scene/scene.h"

/* The labels of a matrix's rows and columns can be picked this many pixels outside it. */
#define MATRIX_BORDER 40

static int row_at(const SpreadScene *scene, double y)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    int n_rows = graph->n_rows > 0 ? graph->n_rows : graph->n_nodes;
    return scene->ranked[MIN((int)((scene->matrix.y1 - y) / scene->dot_diameter), n_rows - 1)];
}

static int column_at(const SpreadScene *scene, double x)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    int column = (int)((x - scene->matrix.x0) / scene->dot_diameter);
    return scene->ranked[MIN(graph->n_rows + column, graph->n_nodes - 1)];
}

static int find_in_matrix(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint p)
{
    SpreadBox box = scene->matrix;
    double border = MATRIX_BORDER / view->scale;
    if (spread_scene_graph(scene)->n_nodes == 0)
        return -1;
    if (spread_box_contains((SpreadBox){box.x0 - border, box.y0, box.x1, box.y1}, p))
        return row_at(scene, p.y);
    if (spread_box_contains((SpreadBox){box.x0, box.y1, box.x1, box.y1 + border}, p))
        return column_at(scene, p.x);
    return -1;
}

static int find_edge(const SpreadGraph *graph, int tail, int head)
{
    const SpreadIncidence *out = spread_graph_incidence(graph, SPREAD_OUT);
    for (int k = out->neighbours.start[tail]; k < out->neighbours.start[tail + 1]; k++)
        if (out->neighbours.to[k] == head)
            return out->edge[k];
    return -1;
}

gboolean spread_scene_pick_entry(const SpreadScene *scene, const SpreadViewport *view,
                                 SpreadPoint pixel, SpreadMatrixEntry *entry)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadPoint p = spread_viewport_to_drawing(view, pixel);
    if (scene->options.view != SPREAD_VIEW_MATRIX || graph->n_nodes == 0 ||
        !spread_box_contains(scene->matrix, p))
        return FALSE;
    entry->row = row_at(scene, p.y);
    entry->column = column_at(scene, p.x);
    entry->edge = find_edge(graph, entry->row, entry->column);
    if (entry->edge < 0 && (!graph->directed || graph->n_rows > 0))
        entry->edge = find_edge(graph, entry->column, entry->row);
    return TRUE;
}

static gboolean meets_row_or_column(const SpreadScene *scene, int node, SpreadBox box)
{
    int n_rows = spread_scene_graph(scene)->n_rows;
    SpreadPoint p = scene->positions[node];
    box = spread_box_padded(box, scene->dot_diameter / 2);
    return ((n_rows == 0 || node < n_rows) && p.y > box.y0 && p.y < box.y1) ||
           (node >= n_rows && p.x > box.x0 && p.x < box.x1);
}

GArray *spread_scene_nodes_within(const SpreadScene *scene, SpreadBox box)
{
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(int));
    gboolean is_matrix = scene->options.view == SPREAD_VIEW_MATRIX;
    if (is_matrix && !spread_boxes_intersect(box, scene->matrix))
        return nodes;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++)
        if (is_matrix ? meets_row_or_column(scene, i, box)
                      : spread_box_contains(box, scene->positions[i]))
            g_array_append_val(nodes, i);
    return nodes;
}

/* The distance from a node's box to `p`, in points. Inside it is negative, and smallest for the
 * topmost of overlapping boxes. */
static double gap_to_box(const SpreadScene *scene, int node, SpreadPoint p)
{
    const SpreadAppearance *appearance = spread_scene_graph(scene)->appearance;
    SpreadPoint centre = scene->positions[node], size = appearance->node_size[node];
    if (spread_appearance_node_contains(appearance, node,
                                        (SpreadPoint){p.x - centre.x, p.y - centre.y}))
        return -1.0 - node;
    return MAX(spread_distance(p, centre) - MIN(size.x, size.y) / 2, 0);
}

int spread_scene_pick(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint pixel,
                      double tolerance)
{
    SpreadPoint p = spread_viewport_to_drawing(view, pixel);
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        return find_in_matrix(scene, view, p);

    for (int k = scene->hubs.n - 1; k >= 0; k--)
        if (spread_distance(p, scene->positions[scene->hubs.nodes[k]]) * view->scale <=
            scene->hubs.radii[k])
            return scene->hubs.nodes[k];

    double dot_radius = spread_dot_radius(scene->dot_diameter, view->scale) / view->scale;
    const SpreadGraph *graph = spread_scene_graph(scene);
    const SpreadPoint *boxes = scene->display_list ? graph->appearance->node_size : NULL;
    double max_gap = tolerance / view->scale, best_gap = max_gap;
    int found = -1;
    for (int i = 0; i < graph->n_nodes; i++) {
        double radius = boxes ? MAX(boxes[i].x, boxes[i].y) / 2
                              : dot_radius * (scene->sizes ? scene->sizes[i] : 1);
        if (fabs(scene->positions[i].x - p.x) > radius + max_gap)
            continue;
        double gap =
            boxes ? gap_to_box(scene, i, p) : spread_distance(p, scene->positions[i]) - radius;
        if (gap <= best_gap) {
            best_gap = gap;
            found = i;
        }
    }
    return found;
}
