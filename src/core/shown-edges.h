/* A drawing with hidden edges, as an ordinary drawing of a subgraph view that has only the others.
 * Methods and measures that work on that view need not know about hidden edges. O(n + m). */
#pragma once

#include "core/drawing.h"

/* The same picture on a view without the `hidden` edges, which the drawing may or may not hide
 * already. Nodes keep their indices. */
SpreadDrawing *spread_drawing_without_edges(const SpreadDrawing *drawing, const guint8 *hidden);

/* The reverse, for any drawing of such a view: the same picture on the view's parent, which hides
 * the edges that the view lacks or hides. */
SpreadDrawing *spread_drawing_on_parent(const SpreadDrawing *drawing);

int spread_drawing_n_hidden_edges(const SpreadDrawing *drawing);
