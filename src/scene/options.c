#include "scene/options.h"

#include <glib/gi18n.h>

const SpreadOverlayInfo *spread_overlays(void)
{
    static const SpreadOverlayInfo overlays[] = {
        {SPREAD_OVERLAY_DENSITY, "density", N_("Density"), SPREAD_FIELD_DENSITY},
        {SPREAD_OVERLAY_SMOOTHED, "smoothed", N_("Smoothed density"), SPREAD_FIELD_SMOOTHED},
        {SPREAD_OVERLAY_TARGET, "target", N_("Target density"), SPREAD_FIELD_TARGET},
        {SPREAD_OVERLAY_RAYS, "rays", N_("Ray directions"), SPREAD_FIELD_RAYS},
        {SPREAD_OVERLAY_WARP, "warp", N_("Warp grid"), SPREAD_FIELD_WARP},
        {SPREAD_OVERLAY_ARROWS, "arrows", N_("Warp arrows"), SPREAD_FIELD_WARP},
        {SPREAD_OVERLAY_CONSTRAINTS, "constraints", N_("Constraint grid"),
         SPREAD_FIELD_CONSTRAINTS},
        {SPREAD_OVERLAY_EDGE_DENSITY, "edge-density", N_("Edge density"),
         SPREAD_FIELD_EDGE_DENSITY},
        {0},
    };
    return overlays;
}

static gboolean same_mapping(SpreadMapping a, SpreadMapping b)
{
    return a.kind == b.kind && a.attribute == b.attribute;
}

gboolean spread_scene_options_equal(const SpreadSceneOptions *a, const SpreadSceneOptions *b)
{
    return a->view == b->view && a->dark == b->dark && a->overlays == b->overlays &&
           same_mapping(a->colour, b->colour) && same_mapping(a->size, b->size) &&
           a->hide_labels == b->hide_labels && a->show_implied == b->show_implied &&
           a->allow_images == b->allow_images;
}

SpreadViewport spread_viewport_fit(SpreadBox bounds, double width, double height,
                                   SpreadMargins margins)
{
    /* Margins shrink in a small view. */
    double horizontal = margins.left + margins.right, vertical = margins.top + margins.bottom;
    double shrink_x = MIN(1, width / 3 / horizontal), shrink_y = MIN(1, height / 2 / vertical);
    double scale = MIN((width - shrink_x * horizontal) / spread_box_width(bounds),
                       (height - shrink_y * vertical) / spread_box_height(bounds));
    SpreadPoint centre = spread_box_centre(bounds);
    centre.x += shrink_x * (margins.right - margins.left) / 2 / scale;
    centre.y += shrink_y * (margins.top - margins.bottom) / 2 / scale;
    return (SpreadViewport){centre, scale, width, height};
}

SpreadBox spread_viewport_box(const SpreadViewport *view)
{
    return spread_box_around(view->centre,
                             (SpreadPoint){view->width / view->scale, view->height / view->scale});
}

SpreadBox spread_viewport_box_to_pixels(const SpreadViewport *view, SpreadBox box)
{
    SpreadPoint top_left = spread_viewport_to_pixel(view, (SpreadPoint){box.x0, box.y1});
    SpreadPoint bottom_right = spread_viewport_to_pixel(view, (SpreadPoint){box.x1, box.y0});
    return (SpreadBox){top_left.x, top_left.y, bottom_right.x, bottom_right.y};
}
