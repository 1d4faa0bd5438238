/* Greedy placement on an occupancy grid of the view's pixels. */
#include "scene/labels/axes.h"

#include "geometry/occupancy-grid.h"
#include "scene/labels/text.h"
#include "scene/text-layout.h"

/* Nodes are labelled from this distance apart, in pixels. */
#define MIN_PITCH 9.0
#define MAX_OCCUPANCY_CELLS 2000

typedef struct {
    SpreadLayerStack *stack;
    const SpreadScene *scene;
    SpreadBox viewport;
    SpreadOccupancyGrid grid;
} Placer;

/* `away` is the direction from `at` to the label, along one axis. A vertical label is rotated. */
static void place_label(Placer *placer, int node, SpreadPoint at, double radius, SpreadPoint away)
{
    if (!spread_box_contains(placer->viewport, at))
        return;
    g_autofree char *text = spread_scene_node_label(placer->scene, node);
    SpreadPrimitive label =
        spread_label_primitive(placer->scene, node, text, SPREAD_LABEL_SIZE, FALSE);
    gboolean rotated = away.y != 0;
    SpreadPoint size = rotated ? (SpreadPoint){SPREAD_LABEL_SIZE, label.text_width}
                               : (SpreadPoint){label.text_width, SPREAD_LABEL_SIZE};
    double distance = radius + SPREAD_LABEL_GAP;
    SpreadPoint start = {at.x + away.x * distance, at.y + away.y * distance};
    SpreadBox box = spread_box_around(
        (SpreadPoint){start.x + away.x * size.x / 2, start.y + away.y * size.y / 2}, size);

    /* Padding by half a cell makes a box cover every cell that it touches. */
    SpreadBox padded = spread_box_padded(box, placer->grid.cell_side / 2);
    if (!spread_box_encloses(placer->viewport, box) ||
        spread_occupancy_grid_count(&placer->grid, padded) > 0)
        return;
    spread_occupancy_grid_add(&placer->grid, padded);

    double midline = SPREAD_MIDLINE * SPREAD_LABEL_SIZE;
    label.text_flags = rotated ? SPREAD_TEXT_ROTATED : 0;
    label.anchor = rotated ? (1 + away.y) / 2 : (1 - away.x) / 2;
    SpreadPoint anchor = {start.x + (rotated ? midline : 0), start.y + (rotated ? 0 : midline)};
    spread_layer_stack_add_primitive(placer->stack, label, &anchor);
}

/* If a side of the matrix is outside the view, its labels stay at the edge of the view. */
static void label_row_and_column(Placer *placer, int node, SpreadPoint at, SpreadBox matrix)
{
    int n_rows = spread_scene_graph(placer->scene)->n_rows;
    if (n_rows == 0 || node < n_rows)
        place_label(placer, node, (SpreadPoint){MAX(matrix.x0, 1), at.y}, 1,
                    (SpreadPoint){matrix.x0 > 1 ? -1 : 1, 0});
    if (node >= n_rows)
        place_label(placer, node, (SpreadPoint){at.x, MAX(matrix.y0, 1)}, 1,
                    (SpreadPoint){0, matrix.y0 > 1 ? -1 : 1});
}

gboolean spread_axes_have_room(const SpreadScene *scene, const SpreadViewport *view)
{
    double pitch =
        scene->options.view == SPREAD_VIEW_MATRIX
            ? scene->dot_diameter
            : spread_box_width(scene->bounds) / MAX(spread_scene_graph(scene)->n_nodes, 1);
    return pitch * view->scale >= MIN_PITCH;
}

void spread_label_axes(SpreadLayerStack *stack, const SpreadScene *scene,
                       const SpreadViewport *view, const int *nodes, int n)
{
    SpreadBox all = {0, 0, view->width, view->height};
    Placer placer = {stack, scene, spread_box_padded(all, -1),
                     spread_occupancy_grid_new(all, 1, MAX_OCCUPANCY_CELLS)};
    SpreadBox matrix = spread_viewport_box_to_pixels(view, scene->matrix);
    for (int k = 0; k < n; k++) {
        int node = nodes[k];
        SpreadPoint at = spread_viewport_to_pixel(view, scene->positions[node]);
        if (scene->options.view == SPREAD_VIEW_MATRIX)
            label_row_and_column(&placer, node, at, matrix);
        else
            place_label(&placer, node, at, spread_scene_dot_radius(scene, node, view->scale),
                        (SpreadPoint){0, 1});
    }
    spread_occupancy_grid_clear(&placer.grid);
}
