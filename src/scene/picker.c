/* Hit testing, by a linear scan. An index would be rebuilt for every frame of an animation: for
 * a million nodes geometry/grid.h takes 75 ms to build, and a scan takes 0.8 ms. */
#include "scene/scene.h"

/* The labels of a matrix's rows and columns can be picked this many pixels outside it. */
#define MATRIX_BORDER 40

static int find_in_matrix(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint p)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadBox box = scene->matrix;
    double border = MATRIX_BORDER / view->scale;
    int n_columns = graph->n_nodes - graph->n_rows;
    int n_rows = graph->n_rows > 0 ? graph->n_rows : n_columns;
    if (n_columns == 0)
        return -1;
    if (spread_box_contains((SpreadBox){box.x0 - border, box.y0, box.x1, box.y1}, p))
        return scene->ranked[MIN((int)((box.y1 - p.y) / scene->dot_diameter), n_rows - 1)];
    if (spread_box_contains((SpreadBox){box.x0, box.y1, box.x1, box.y1 + border}, p))
        return scene->ranked[graph->n_rows +
                             MIN((int)((p.x - box.x0) / scene->dot_diameter), n_columns - 1)];
    return -1;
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
