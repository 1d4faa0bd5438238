/* Packing separate drawings into one picture, somewhat wider than high. */
#pragma once

#include "core/geometry.h"

/* Computes the top left corner of each of n rectangles. The tallest is at the origin, and the rest
 * lie to the right and below; those of equal height are placed in their order. O(n √n) at worst. */
void spread_pack_rectangles(const SpreadPoint *size, int n, SpreadPoint *corner);

/* The same for a screen with this ratio of width to height. */
void spread_pack_rectangles_to_aspect(const SpreadPoint *size, int n, double aspect,
                                      SpreadPoint *corner);
