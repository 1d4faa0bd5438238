/* Drawings from positions that are already known. */
#pragma once

#include "core/drawing.h"

/* Nodes whose x is NAN are placed near their neighbours; the others stay exactly where they are.
 * Components with no position at all are laid out by `force` and packed beside the rest. */
SpreadDrawing *spread_keep_complete(const SpreadGraph *graph, const SpreadPoint *position);
