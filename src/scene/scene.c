#include "scene/build/build.h"

/* The size given to a picture of nothing, and the least share of its length that is its breadth. */
#define EMPTY_SIDE 72.0
#define FLATTEST 1e-3

static void clear_key(gpointer data)
{
    SpreadKey *key = data;
    g_free(key->title);
    for (int i = 0; i < key->n_entries; i++)
        g_free(key->entries[i].text);
}

static SpreadBox with_area(SpreadBox box)
{
    if (spread_box_is_empty(box))
        box = (SpreadBox){0, 0, 0, 0};
    double side = spread_box_longer_side(box);
    double least = side > 0 ? side * FLATTEST : EMPTY_SIDE;
    SpreadPoint centre = spread_box_centre(box);
    least = MAX(least, 1e-12 * MAX(fabs(centre.x), fabs(centre.y)));
    return spread_box_union(box, spread_box_around(centre, (SpreadPoint){least, least}));
}

SpreadKey *spread_scene_add_key(SpreadScene *scene, SpreadKeyKind kind, const char *title)
{
    SpreadKey key = {.kind = kind, .title = g_strdup(title)};
    g_array_append_val(scene->keys, key);
    return &g_array_index(scene->keys, SpreadKey, scene->keys->len - 1);
}

void spread_key_add(SpreadKey *key, char *text, guint32 colour, double value)
{
    key->entries[key->n_entries].text = text;
    key->entries[key->n_entries].colour = colour;
    key->entries[key->n_entries++].value = value;
}

SpreadScene *spread_scene_new(const SpreadFrame *frame, const SpreadStyle *style,
                              const SpreadDrawing *origin)
{
    SpreadScene *scene = g_atomic_rc_box_new0(SpreadScene);
    scene->frame = spread_frame_ref(frame);
    scene->style = *style;
    scene->palette = spread_palette(style->dark);
    scene->background = scene->palette->background;
    scene->graph = spread_stack_new(frame);
    scene->ink_edges = spread_stack_new(frame);
    scene->overlays = spread_stack_new(frame);
    scene->keys = g_array_new(FALSE, FALSE, sizeof(SpreadKey));
    g_array_set_clear_func(scene->keys, clear_key);
    scene->places = frame->drawing->position;
    scene->dot_diameter = frame->drawing->dot_diameter;
    scene->full_bounds = SPREAD_BOX_EMPTY;

    spread_scene_map_nodes(scene, origin);
    if (style->picture == SPREAD_PICTURE_MATRIX)
        spread_scene_add_matrix(scene);
    else if (style->picture == SPREAD_PICTURE_ARCS)
        spread_scene_add_arcs(scene);
    else if (frame->drawing->graph->appearance->node_size)
        spread_scene_add_boxes(scene);
    else
        spread_scene_add_dots(scene);
    if (style->picture == SPREAD_PICTURE_GRAPH)
        spread_scene_add_overlays(scene);

    scene->bounds = with_area(scene->bounds);
    scene->full_bounds = spread_box_union(scene->full_bounds, scene->bounds);
    return scene;
}

void spread_scene_weigh(SpreadScene *scene)
{
    spread_stack_weigh(scene->graph, scene->bounds);
    spread_stack_weigh(scene->ink_edges, scene->bounds);
}

SpreadScene *spread_scene_ref(const SpreadScene *scene)
{
    return g_atomic_rc_box_acquire((SpreadScene *)scene);
}

static void clear_scene(gpointer data)
{
    SpreadScene *scene = data;
    spread_stack_unref(scene->graph);
    spread_stack_unref(scene->ink_edges);
    spread_stack_unref(scene->overlays);
    g_clear_pointer(&scene->ink, spread_display_list_free);
    g_array_unref(scene->keys);
    spread_frame_unref(scene->frame);
}

void spread_scene_unref(SpreadScene *scene)
{
    g_atomic_rc_box_release_full(scene, clear_scene);
}

SpreadView spread_view_fit(SpreadBox bounds, double width, double height, SpreadMargins margins)
{
    /* Margins give way in a small view. */
    double across = margins.left + margins.right, down = margins.top + margins.bottom;
    double share_across = MIN(1, width / 3 / across), share_down = MIN(1, height / 2 / down);
    double scale = MIN((width - share_across * across) / spread_box_width(bounds),
                       (height - share_down * down) / spread_box_height(bounds));
    SpreadPoint centre = spread_box_centre(bounds);
    centre.x += share_across * (margins.right - margins.left) / 2 / scale;
    centre.y += share_down * (margins.top - margins.bottom) / 2 / scale;
    return (SpreadView){centre, scale, width, height};
}

SpreadBox spread_view_box(const SpreadView *view)
{
    return spread_box_around(view->centre,
                             (SpreadPoint){view->width / view->scale, view->height / view->scale});
}

SpreadBox spread_view_box_to_pixels(const SpreadView *view, SpreadBox box)
{
    SpreadPoint top_left = spread_view_to_pixel(view, (SpreadPoint){box.x0, box.y1});
    SpreadPoint bottom_right = spread_view_to_pixel(view, (SpreadPoint){box.x1, box.y0});
    return (SpreadBox){top_left.x, top_left.y, bottom_right.x, bottom_right.y};
}
