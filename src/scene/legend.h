/* The legend: one card for each of a scene's keys, in rows. Sizes are in pixels. */
#pragma once

#include "scene/scene.h"

/* The result is valid until the next key is added. */
SpreadLegendKey *spread_scene_add_key(SpreadScene *scene, SpreadLegendKeyKind kind,
                                      const char *title);
/* Takes `text`. */
void spread_key_add(SpreadLegendKey *key, char *text, guint32 colour, double value);

/* Zero if the scene has no keys. */
SpreadPoint spread_legend_size(const SpreadScene *scene, double max_width);
SpreadLayerStack *spread_legend_layers(const SpreadScene *scene, SpreadPoint top_left,
                                       double max_width);
