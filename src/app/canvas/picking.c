/* Finds what the pointer means. Distances are in widget pixels. */
#include "app/canvas/canvas-private.h"

#define PICK_TOLERANCE 5.0
#define GRAB_TOLERANCE 2.0
/* In a dense view nearly every point is on some node or edge, so there a drag pans and a click
 * ignores edges. A view is dense if it has more nodes than this, which can still all be named. */
#define MAX_SPARSE_NODES 200
/* A smaller node is hard to aim at, so a drag from it was probably meant to pan. */
#define MIN_GRABBED_SIZE 4.0
/* A box this large is a deliberate target even in a dense view. */
#define MIN_DISTINCT_BOX_SIZE 14.0

static gboolean is_sparse(const SpreadCanvas *self)
{
    const SpreadScene *scene = self->cache.scene;
    SpreadBox visible = spread_viewport_box(&self->view);
    int n_visible = 0;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes && n_visible <= MAX_SPARSE_NODES; i++)
        n_visible += spread_box_contains(visible, scene->positions[i]);
    return n_visible <= MAX_SPARSE_NODES;
}

SpreadSelection *spread_canvas_pick(SpreadCanvas *self, SpreadPoint pixel)
{
    if (isnan(pixel.x) || !spread_canvas_is_current(self) ||
        spread_box_contains(spread_canvas_minimap_box(self), pixel))
        return NULL;
    const SpreadScene *scene = self->cache.scene;
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadMatrixEntry entry;
    if (spread_scene_pick_entry(scene, &self->view, pixel, &entry))
        return spread_selection_of_entry(graph, entry.row, entry.column);

    /* An edge beats a node that is only near. */
    int node = spread_scene_pick(scene, &self->view, pixel, GRAB_TOLERANCE);
    int edge = node < 0 && (scene->display_list || is_sparse(self))
                   ? spread_scene_pick_edge(scene, &self->view, pixel, PICK_TOLERANCE)
                   : -1;
    if (node < 0 && (edge < 0 || !scene->display_list))
        node = spread_scene_pick(scene, &self->view, pixel, PICK_TOLERANCE);
    return node >= 0 ? spread_selection_of_node(graph, node)
                     : spread_selection_of_edge(graph, edge);
}

SpreadSelection *spread_canvas_grab(SpreadCanvas *self, SpreadPoint pixel)
{
    if (!spread_canvas_is_current(self) || self->style.view != SPREAD_VIEW_GRAPH)
        return NULL;
    const SpreadScene *scene = self->cache.scene;
    int node = spread_scene_pick(scene, &self->view, pixel, GRAB_TOLERANCE);
    if (node < 0)
        return NULL;
    if (spread_selection_has_node(self->mapped[SPREAD_SELECTED], node))
        return spread_selection_ref(self->mapped[SPREAD_SELECTED]);

    SpreadPoint size = spread_drawing_node_size(scene->frame->drawing, node);
    double pixels = MIN(size.x, size.y) * self->view.scale;
    gboolean distinct = (scene->display_list && pixels >= MIN_DISTINCT_BOX_SIZE) ||
                        (pixels >= MIN_GRABBED_SIZE && is_sparse(self));
    return distinct ? spread_selection_of_node(spread_scene_graph(scene), node) : NULL;
}
