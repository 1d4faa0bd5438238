/* The graph attribute `splines`, which says what kind of line edges are. */
#pragma once

#include "core/graph.h"

typedef enum {
    SPREAD_SPLINES_CURVED,
    SPREAD_SPLINES_LINE,
    SPREAD_SPLINES_POLYLINE,
    SPREAD_SPLINES_ORTHO,
    SPREAD_SPLINES_UNSUPPORTED,
} SpreadSplines;

SpreadSplines spread_splines_of(const SpreadGraph *graph);
