/* The node density of a drawing, for the heat map. */
#pragma once

#include "core/drawing.h"
#include "core/field.h"

/* Smoothed as in `transport`, and relative to the mean over the domain that a correction would use;
 * a box is weighted by its area. Never NULL. O(nodes). */
SpreadField *spread_drawing_density(const SpreadDrawing *drawing);
