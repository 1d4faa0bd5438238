/* Highlights for hover, selection and search, as layers to draw over a scene. */
#pragma once

#include "scene/scene.h"

typedef struct {
    int hovered, selected; /* -1 for none; nodes out of range are ignored */
    const int *matches;
    int n_matches;
    SpreadBox region;
} SpreadHighlights;

/* Also marks pinned nodes. Thousands of neighbours, matches or pins are sampled evenly, to keep
 * drawing fast. */
SpreadLayerStack *spread_highlight_layers(const SpreadScene *scene,
                                          const SpreadHighlights *highlights);
