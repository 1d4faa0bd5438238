#include "scene/build/build.h"

/* The size of an empty picture, and the minimum ratio of the shorter side to the longer. */
#define EMPTY_SIDE 72.0
#define MIN_ASPECT_RATIO 1e-3

static SpreadBox with_positive_area(SpreadBox box)
{
    if (spread_box_is_empty(box))
        box = (SpreadBox){0, 0, 0, 0};
    double side = spread_box_longer_side(box);
    double min_side = side > 0 ? side * MIN_ASPECT_RATIO : EMPTY_SIDE;
    SpreadPoint centre = spread_box_centre(box);
    min_side = MAX(min_side, 1e-12 * MAX(fabs(centre.x), fabs(centre.y)));
    return spread_box_union(box, spread_box_around(centre, (SpreadPoint){min_side, min_side}));
}

SpreadScene *spread_scene_new(const SpreadFrame *frame, const SpreadSceneOptions *options,
                              const SpreadDrawing *origin)
{
    SpreadScene *scene = g_atomic_rc_box_new0(SpreadScene);
    scene->frame = spread_frame_ref(frame);
    scene->options = *options;
    scene->palette = spread_palette(options->dark);
    scene->background = scene->palette->background;
    scene->graph = spread_layer_stack_new(frame);
    scene->overlays = spread_layer_stack_new(frame);
    scene->keys = g_array_new(FALSE, FALSE, sizeof(SpreadLegendKey));
    scene->positions = frame->drawing->position;
    scene->dot_diameter = frame->drawing->dot_diameter;
    scene->full_bounds = SPREAD_BOX_EMPTY;

    spread_scene_map_nodes(scene, origin);
    if (options->view == SPREAD_VIEW_MATRIX)
        spread_scene_add_matrix(scene);
    else if (options->view == SPREAD_VIEW_ARCS)
        spread_scene_add_arcs(scene);
    else if (frame->drawing->graph->appearance->node_size)
        spread_scene_add_boxes(scene);
    else
        spread_scene_add_dots(scene);
    if (options->view == SPREAD_VIEW_GRAPH) {
        spread_scene_add_overlays(scene);
        spread_scene_add_implied_note(scene);
    }

    scene->bounds = with_positive_area(scene->bounds);
    scene->full_bounds = spread_box_union(scene->full_bounds, scene->bounds);
    return scene;
}

SpreadScene *spread_scene_ref(const SpreadScene *scene)
{
    return g_atomic_rc_box_acquire((SpreadScene *)scene);
}

static void clear_scene(gpointer data)
{
    SpreadScene *scene = data;
    spread_layer_stack_unref(scene->graph);
    spread_layer_stack_unref(scene->overlays);
    g_array_unref(scene->keys);
    g_free(scene->edge_boxes);
    g_clear_pointer(&scene->communities, spread_partition_unref);
    spread_frame_unref(scene->frame);
}

void spread_scene_unref(SpreadScene *scene)
{
    g_atomic_rc_box_release_full(scene, clear_scene);
}
