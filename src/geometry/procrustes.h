/* Procrustes analysis, which in the plane has a closed form. O(n). */
#pragma once

#include "core/geometry.h"

/* Moves `from` to the origin, mirrors in the x axis, rotates, scales, and moves on to `to`. */
typedef struct {
    SpreadPoint from, to;
    gboolean mirrored;
    SpreadPoint rotation; /* the cosine and sine of the angle */
    double scale;
} SpreadSimilarity;

/* The similarity that takes each from[i] nearest to to[i], by least squares. Where the points leave
 * it undetermined, it is a translation. */
SpreadSimilarity spread_procrustes(const SpreadPoint *from, const SpreadPoint *to, int n);

void spread_similarity_apply(const SpreadSimilarity *similarity, SpreadPoint *points, int n);
