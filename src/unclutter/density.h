/* The density of a drawing at rest, for the heat map. */
#pragma once

#include "core/drawing.h"
#include "core/field.h"

/* Smoothed as `transport` smooths it, and as a multiple of the mean over the frame that a
 * correction would use; a box counts by its area. Never NULL. O(nodes). */
SpreadField *spread_density_of(const SpreadDrawing *drawing);
