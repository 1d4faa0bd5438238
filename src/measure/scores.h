/* The scoring functions; measure.c lists them. */
#pragma once

#include "measure/measure.h"

typedef struct {
    const SpreadDrawing *drawing, *before;
    GCancellable *cancellable;
} SpreadMeasureInput;

#define SPREAD_NO_SCORE ((SpreadScore){NAN, FALSE})

/* neighbours.c */
SpreadScore spread_score_crowded(const SpreadMeasureInput *input);
SpreadScore spread_score_neighbours_kept(const SpreadMeasureInput *input);

/* pairs.c */
SpreadScore spread_score_q(const SpreadMeasureInput *input);
SpreadScore spread_score_order_kept(const SpreadMeasureInput *input);

/* collisions.c */
SpreadScore spread_score_overlaps(const SpreadMeasureInput *input);
SpreadScore spread_score_crossings(const SpreadMeasureInput *input);

/* stress.c */
SpreadScore spread_score_stress(const SpreadMeasureInput *input);

/* extents.c */
SpreadScore spread_score_edge_length(const SpreadMeasureInput *input);
SpreadScore spread_score_fill(const SpreadMeasureInput *input);
SpreadScore spread_score_wire_length(const SpreadMeasureInput *input);
