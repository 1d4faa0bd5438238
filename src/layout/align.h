/* Aligning one drawing with another, for comparison and animation. O(n). */
#pragma once

#include "core/drawing.h"

/* `drawing` translated and mirrored, and for dots also rotated and scaled, to lie as near
 * `reference` as it can. One with routes or an order is returned unchanged. */
SpreadDrawing *spread_align(const SpreadDrawing *drawing, const SpreadDrawing *reference);
