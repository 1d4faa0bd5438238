#include "scene/labels.h"

#include "scene/labels/axes.h"
#include "scene/labels/map.h"

/* The text in boxes is legible from this size, in pixels. */
#define MIN_LEGIBLE_SIZE 6.0

static gboolean has_legible_boxes(const SpreadScene *scene, const SpreadViewport *view)
{
    return scene->display_list && scene->font_size * view->scale >= MIN_LEGIBLE_SIZE;
}

SpreadLayerStack *spread_label_layers(const SpreadScene *scene, const SpreadViewport *view)
{
    SpreadLayerStack *stack = spread_layer_stack_new_in_pixels(scene->frame);
    if (scene->options.hide_labels || has_legible_boxes(scene, view))
        return stack;
    if (scene->options.view == SPREAD_VIEW_GRAPH)
        spread_label_map(stack, scene, view);
    else if (spread_axes_have_room(scene, view))
        spread_label_axes(stack, scene, view, scene->ranked, spread_scene_graph(scene)->n_nodes);
    return stack;
}

SpreadLayerStack *spread_name_layers(const SpreadScene *scene, const SpreadViewport *view,
                                     const SpreadLayerStack *highlights)
{
    const GArray *nodes = highlights->named;
    SpreadLayerStack *stack = spread_layer_stack_new_in_pixels(scene->frame);
    if (!nodes || has_legible_boxes(scene, view))
        return stack;
    /* A matrix is not dimmed, so names would lie on its own labels. */
    if (scene->options.view == SPREAD_VIEW_GRAPH)
        spread_label_nodes(stack, scene, view, nodes, highlights->n_selected);
    else if (scene->options.view == SPREAD_VIEW_ARCS || scene->options.hide_labels ||
             !spread_axes_have_room(scene, view))
        spread_label_axes(stack, scene, view, (const int *)nodes->data, (int)nodes->len);
    return stack;
}

gboolean spread_labels_include(const SpreadLayerStack *labels, int node)
{
    const SpreadDisplayList *list =
        labels->layers->len > 0 ? spread_layer_stack_layer(labels, 0)->display_list : NULL;
    for (guint i = 0; list && i < list->primitives->len; i++)
        if (spread_display_list_get(list, i)->index == node)
            return TRUE;
    return FALSE;
}

gboolean spread_viewport_can_show_labels(const SpreadScene *scene, const SpreadViewport *view)
{
    if (scene->options.view != SPREAD_VIEW_GRAPH)
        return spread_axes_have_room(scene, view);

    /* The view may be almost a whole level above the scale at which its labels were placed. */
    double max_nodes = MAX(view->width * view->height / (1.5 * SPREAD_AREA_FOR_ALL_LABELS), 1);
    SpreadBox visible = spread_viewport_box(view);
    int n = 0;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes && n <= max_nodes; i++)
        n += spread_box_contains(visible, scene->positions[i]);
    return n > 0 && n <= max_nodes;
}
