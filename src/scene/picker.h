/* Finds the node under the pointer, through a grid of the nodes' places. */
#pragma once

#include "scene/scene.h"

typedef struct SpreadPicker SpreadPicker;

/* O(n). The scene must outlive it. */
SpreadPicker *spread_picker_new(const SpreadScene *scene);
SpreadPicker *spread_picker_ref(SpreadPicker *picker);
void spread_picker_unref(SpreadPicker *picker);

/* The node shown at `pixel`, or else the nearest within `slack` pixels, or else -1. In a matrix it
 * is the node of the row, and above the matrix that of the column. */
int spread_picker_find(const SpreadPicker *picker, const SpreadView *view, SpreadPoint pixel,
                       double slack);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadPicker, spread_picker_unref)
