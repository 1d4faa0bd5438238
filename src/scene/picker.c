#include "scene/picker.h"

#define NODES_A_CELL 8
/* The labels of a matrix's rows and columns can be picked this many pixels outside it. */
#define MATRIX_BORDER 40

struct SpreadPicker {
    const SpreadScene *scene;
    double cell;
    int columns, rows;
    int *start; /* cell k holds nodes[start[k] … start[k + 1]) */
    int *nodes;
    double largest; /* the longest side of any box, or the size of the largest dot */
};

static int column_at(const SpreadPicker *self, double x)
{
    return (int)CLAMP((x - self->scene->bounds.x0) / self->cell, 0, self->columns - 1);
}

static int row_at(const SpreadPicker *self, double y)
{
    return (int)CLAMP((y - self->scene->bounds.y0) / self->cell, 0, self->rows - 1);
}

static int cell_of(const SpreadPicker *self, int node)
{
    SpreadPoint p = self->scene->places[node];
    return row_at(self, p.y) * self->columns + column_at(self, p.x);
}

SpreadPicker *spread_picker_new(const SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadPicker *self = g_atomic_rc_box_new0(SpreadPicker);
    self->scene = scene;
    if (scene->style.picture == SPREAD_PICTURE_MATRIX)
        return self;

    double width = spread_box_width(scene->bounds), height = spread_box_height(scene->bounds);
    self->cell = sqrt(width) * sqrt(height * NODES_A_CELL / MAX(graph->n_nodes, 1));
    self->columns = (int)(width / self->cell) + 1;
    self->rows = (int)(height / self->cell) + 1;
    int n_cells = self->columns * self->rows;
    self->start = g_new0(int, n_cells + 2);
    self->nodes = g_new(int, graph->n_nodes);

    for (int i = 0; i < graph->n_nodes; i++) {
        self->start[cell_of(self, i) + 2]++;
        double size =
            scene->ink ? MAX(graph->appearance->node_size[i].x, graph->appearance->node_size[i].y)
            : scene->sizes ? scene->sizes[i]
                           : 1;
        self->largest = MAX(self->largest, size);
    }
    for (int k = 2; k < n_cells + 2; k++)
        self->start[k] += self->start[k - 1];
    for (int i = 0; i < graph->n_nodes; i++)
        self->nodes[self->start[cell_of(self, i) + 1]++] = i;
    return self;
}

SpreadPicker *spread_picker_ref(SpreadPicker *picker)
{
    return g_atomic_rc_box_acquire(picker);
}

static void clear_picker(gpointer data)
{
    SpreadPicker *picker = data;
    g_free(picker->start);
    g_free(picker->nodes);
}

void spread_picker_unref(SpreadPicker *picker)
{
    g_atomic_rc_box_release_full(picker, clear_picker);
}

static int find_in_matrix(const SpreadScene *scene, const SpreadView *view, SpreadPoint p)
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

/* How far outside a node `p` is, in points; negative inside. Of boxes that overlap, the one that is
 * painted last wins. */
static double gap_to(const SpreadScene *scene, int node, SpreadPoint p, double dot_radius)
{
    SpreadPoint centre = scene->places[node];
    if (!scene->ink)
        return spread_distance(p, centre) - dot_radius * (scene->sizes ? scene->sizes[node] : 1);

    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadPoint size = graph->appearance->node_size[node];
    if (spread_appearance_node_contains(graph->appearance, node,
                                        (SpreadPoint){p.x - centre.x, p.y - centre.y}))
        return -1.0 - node;
    return MAX(spread_distance(p, centre) - MIN(size.x, size.y) / 2, 0);
}

int spread_picker_find(const SpreadPicker *picker, const SpreadView *view, SpreadPoint pixel,
                       double slack)
{
    const SpreadScene *scene = picker->scene;
    SpreadPoint p = spread_view_to_drawing(view, pixel);
    if (scene->style.picture == SPREAD_PICTURE_MATRIX)
        return find_in_matrix(scene, view, p);

    for (int k = scene->hubs.n - 1; k >= 0; k--)
        if (spread_distance(p, scene->places[scene->hubs.nodes[k]]) * view->scale <=
            scene->hubs.radii[k])
            return scene->hubs.nodes[k];

    double dot_radius = spread_dot_radius(scene->dot_diameter, view->scale) / view->scale;
    double least_gap = slack / view->scale;
    double reach = least_gap + picker->largest * (scene->ink ? 0.5 : dot_radius);
    int first = column_at(picker, p.x - reach), last = column_at(picker, p.x + reach);
    int found = -1;
    for (int row = row_at(picker, p.y - reach); row <= row_at(picker, p.y + reach); row++) {
        const int *start = picker->start + row * picker->columns;
        for (int k = start[first]; k < start[last + 1]; k++) {
            double gap = gap_to(scene, picker->nodes[k], p, dot_radius);
            if (gap <= least_gap) {
                least_gap = gap;
                found = picker->nodes[k];
            }
        }
    }
    return found;
}
