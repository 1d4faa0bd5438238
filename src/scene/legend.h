/* The legend: one card for each of a scene's keys, in a column or in rows. Sizes are in pixels. */
#pragma once

#include "scene/scene.h"

/* The result is valid until the next key is added. */
SpreadLegendKey *spread_scene_add_key(SpreadScene *scene, SpreadLegendKeyKind kind,
                                      const char *title);
/* Takes `text`. */
void spread_key_add(SpreadLegendKey *key, char *text, guint32 colour, double value);

/* Like spread_viewport_fit(), but beside the legend. spread_render_cache_fit() uses it. */
SpreadViewport spread_legend_fit(const SpreadScene *scene, SpreadBox bounds, double width,
                                 double height, SpreadMargins margins);

/* Where the legend lies in a picture of this size; empty if the scene has no keys. */
SpreadBox spread_legend_box(const SpreadScene *scene, double width, double height);

/* The legend in that box, for spread_render_stack(). Its dots have the sizes that the view gives
 * them, so it must be made again when the scale changes. */
SpreadLayerStack *spread_legend_for_view(const SpreadScene *scene, const SpreadViewport *view);

/* Its size in rows no wider than `max_width`. Zero if the scene has no keys. */
SpreadPoint spread_legend_size(const SpreadScene *scene, double max_width);
