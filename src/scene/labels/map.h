/* The labels of a node-link drawing, chosen as on a map. Each has a scale from which it shows, so
 * zooming in only adds labels, and panning changes none. */
#pragma once

#include "scene/scene.h"

/* With this many square pixels for each dot, every dot is labelled that has room. */
#define SPREAD_AREA_FOR_ALL_LABELS 1800.0

/* Names the representatives of large communities, and then the most important nodes. */
void spread_label_map(SpreadLayerStack *stack, const SpreadScene *scene,
                      const SpreadViewport *view);

/* Names only `nodes` (int), which are in order of priority. The first `n_selected` are larger. */
void spread_label_nodes(SpreadLayerStack *stack, const SpreadScene *scene,
                        const SpreadViewport *view, const GArray *nodes, int n_selected);
