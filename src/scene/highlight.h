/* What the pointer, the selection and a search pick out, as layers to draw over a scene. */
#pragma once

#include "scene/scene.h"

typedef struct {
    int hovered, selected; /* -1 for none; nodes that the graph lacks are passed over */
    const int *matches;
    int n_matches;
    SpreadBox region;
} SpreadEmphasis;

/* Marks pinned nodes too. Of thousands of neighbours, matches or pins an even sample is marked, so
 * that drawing stays quick. */
SpreadStack *spread_emphasise(const SpreadScene *scene, const SpreadEmphasis *emphasis);
