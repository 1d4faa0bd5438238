/* The damaged region: where the picture of one layer stack differs from that of another. */
#pragma once

#include "scene/layer.h"

/* A box, in the view's pixels, round the primitives that are in only one of the two stacks. Their
 * order and the fading of edges are ignored. Both must hold only display lists. O(primitives). */
SpreadBox spread_damage_between(const SpreadLayerStack *before, const SpreadLayerStack *after,
                                const SpreadViewport *view);
