/* The scoring functions; measure.c lists them. */
#pragma once

#include "measure/measure.h"

typedef struct {
    const SpreadDrawing *drawing, *before;
    GCancellable *cancellable;
} SpreadSubject;

#define SPREAD_NO_SCORE ((SpreadScore){NAN, FALSE})

/* neighbours.c */
SpreadScore spread_score_crowded(const SpreadSubject *input);
SpreadScore spread_score_neighbours_kept(const SpreadSubject *input);

/* pairs.c */
SpreadScore spread_score_q(const SpreadSubject *input);
SpreadScore spread_score_order_kept(const SpreadSubject *input);

/* collisions.c */
SpreadScore spread_score_overlaps(const SpreadSubject *input);
SpreadScore spread_score_crossings(const SpreadSubject *input);

/* stress.c */
SpreadScore spread_score_stress(const SpreadSubject *input);

/* extents.c */
SpreadScore spread_score_edge_length(const SpreadSubject *input);
SpreadScore spread_score_fill(const SpreadSubject *input);
SpreadScore spread_score_wire_length(const SpreadSubject *input);
