/* The measures one by one; measure.c lists them. */
#pragma once

#include "measure/measure.h"

typedef struct {
    const SpreadDrawing *drawing, *before;
    GCancellable *cancellable;
} SpreadSubject;

#define SPREAD_NO_SCORE ((SpreadScore){NAN, FALSE})

/* neighbours.c */
SpreadScore spread_score_crowded(const SpreadSubject *subject);
SpreadScore spread_score_neighbours_kept(const SpreadSubject *subject);

/* pairs.c */
SpreadScore spread_score_q(const SpreadSubject *subject);
SpreadScore spread_score_order_kept(const SpreadSubject *subject);

/* collisions.c */
SpreadScore spread_score_overlaps(const SpreadSubject *subject);
SpreadScore spread_score_crossings(const SpreadSubject *subject);

/* stress.c */
SpreadScore spread_score_stress(const SpreadSubject *subject);

/* extents.c */
SpreadScore spread_score_edge_length(const SpreadSubject *subject);
SpreadScore spread_score_fill(const SpreadSubject *subject);
SpreadScore spread_score_wire_length(const SpreadSubject *subject);
