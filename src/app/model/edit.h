/* Manual edits of a drawing. Each returns a modified copy. */
#pragma once

#include "core/drawing.h"

/* Moves and pins the node. Its incident edges become straight; other routes are kept. */
SpreadDrawing *spread_edit_move(const SpreadDrawing *drawing, int node, SpreadPoint position);

SpreadDrawing *spread_edit_pin(const SpreadDrawing *drawing, int node, gboolean pinned);

static inline gboolean spread_is_pinned(const SpreadDrawing *drawing, int node)
{
    return drawing->pinned && drawing->pinned[node];
}
