/* Turns a polyline that avoids the obstacles into a curve that does too, with a continuous tangent.
 *
 * Bends that are not needed are removed, and neighbouring bends merged. Each corner is then moved
 * away from its obstacle and replaced by the largest parabolic arc that stays clear. With space
 * enough the arcs meet, and form a quadratic B-spline. Every change is tested against the obstacles
 * and reduced until it passes. */
#pragma once

#include "route/obstacles.h"

/* The place of an edge among its parallel edges. */
typedef struct {
    double bow;     /* how far to the left of their middle it runs */
    double max_bow; /* of any of them; 0 for an edge that has none */
} SpreadLane;

typedef struct {
    SpreadObstacleQuery query; /* that the curve must pass; a smaller margin than the polyline's */
    gboolean has_lead[2];      /* the first or last segment keeps the direction of a port */
    SpreadLane lane;
    gboolean keeps_corners; /* the result is a polyline too */
} SpreadSmoothing;

/* `polyline`, of at least two SpreadPoint, is changed. */
void spread_smooth_polyline(const SpreadSmoothing *smoothing, GArray *polyline,
                            SpreadSpline *spline);
