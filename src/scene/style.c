#include "scene/style.h"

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
        {0},
    };
    return overlays;
}
