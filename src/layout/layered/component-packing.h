/* Packs the components of a layered drawing into the shape of a screen. */
#pragma once

#include "layout/layered/input.h"

/* Moves components to later ranks, and sets the input's `component_x`, where a single row of them
 * would be far too wide. All nodes stay in the layers of one drawing. */
void spread_pack_components(SpreadLayeredInput *input, int *rank);
