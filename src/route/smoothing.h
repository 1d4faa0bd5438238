/* Turns a polyline that avoids the obstacles into a curve that does too, with a continuous tangent.
 *
 * Bends that are not needed are removed, and neighbouring bends merged. Each corner is then moved
 * away from its obstacle and replaced by the largest parabolic arc that stays clear. With space
 * enough the arcs meet, and form a quadratic B-spline. Every change is tested against the obstacles
 * and reduced until it passes. */
#pragma once

#include "route/obstacles.h"

typedef struct {
    SpreadObstacleQuery query; /* that the curve must pass; a smaller margin than the polyline's */
    gboolean has_lead[2];      /* the first or last segment keeps the direction of a port */
    double bow;                /* how far to the left of its parallel edges the curve runs */
} SpreadSmoothing;

/* `polyline`, of at least two SpreadPoint, is changed. */
void spread_smooth_polyline(const SpreadSmoothing *smoothing, GArray *polyline,
                            SpreadSpline *spline);
