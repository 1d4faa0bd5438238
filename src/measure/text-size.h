/* How large a drawing's text is when the whole drawing is on the screen. */
#pragma once

#include "core/drawing.h"

/* The median font size of the nodes, in pixels, when the drawing is fitted to a screen with this
 * width over height and as many pixels as 1920 × 1080. Nodes without text count as having
 * Graphviz's default size. O(n log n + control points). */
double spread_fitted_text_size(const SpreadDrawing *drawing, double aspect_ratio);
