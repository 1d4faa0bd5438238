/* Changes made to a drawing by hand. Each returns a drawing that nobody shares yet. */
#pragma once

#include "core/drawing.h"

/* The node is pinned where it is put. Its own edges become straight; other routes stay. */
SpreadDrawing *spread_edit_move(const SpreadDrawing *drawing, int node, SpreadPoint place);

SpreadDrawing *spread_edit_pin(const SpreadDrawing *drawing, int node, gboolean pinned);

static inline gboolean spread_is_pinned(const SpreadDrawing *drawing, int node)
{
    return drawing->pinned && drawing->pinned[node];
}
