/* The edges that are being bundled. Each is a polyline whose points are evenly spaced along the
 * straight edge, its chord, and move only at right angles to it. So a point is one number, and a
 * curve never doubles back or needs resampling.
 *
 * Coordinates are relative to the drawing's extent: its lower left corner is the origin, and its
 * longer side is 1. */
#pragma once

#include "core/drawing.h"

/* Chords are grouped by direction into sectors of 180° / SPREAD_N_SECTORS, the first centred on
 * the x axis. */
#define SPREAD_N_SECTORS 6
#define SPREAD_MAX_CURVE_SEGMENTS 64

typedef struct {
    int edge;
    int n_segments;
    float x, y, dx, dy; /* the chord, from tail to head */
    float angle;        /* of the chord, in sectors */
    /* Of its n_segments + 1 points: to the left, as a fraction of the chord's length. */
    float *offset;
} SpreadBundleCurve;

typedef struct {
    const SpreadDrawing *drawing;
    int n_curves;
    SpreadBundleCurve *curves; /* sector s has curves[start[s] … start[s + 1]) */
    int start[SPREAD_N_SECTORS + 1];
    gsize n_points;
    float *offsets;
} SpreadBundleCurves;

/* A straight curve for each long, visible edge. O(edges + points). */
SpreadBundleCurves spread_bundle_curves_new(const SpreadDrawing *drawing);
void spread_bundle_curves_clear(SpreadBundleCurves *set);

/* Fits a spline to each curve that is not straight, and counts them in `n_routed`. */
SpreadRoutes *spread_bundle_curves_to_routes(const SpreadBundleCurves *set, int *n_routed);

/* Rounds an angle in sectors, of at most a full turn either way, to a heading from 0 up to
 * 2 · SPREAD_N_SECTORS. The headings of the second half run against their sectors. */
static inline int spread_nearest_heading(float angle)
{
    return (int)(angle + 2 * SPREAD_N_SECTORS + 0.5F) % (2 * SPREAD_N_SECTORS);
}

static inline float spread_bundle_curve_length(const SpreadBundleCurve *curve)
{
    return sqrtf(curve->dx * curve->dx + curve->dy * curve->dy);
}

/* The point at the fraction `along` of the chord, and `offset` to its left. */
static inline SpreadPoint spread_bundle_curve_at(const SpreadBundleCurve *curve, float along,
                                                 float offset)
{
    return (SpreadPoint){curve->x + along * curve->dx - offset * curve->dy,
                         curve->y + along * curve->dy + offset * curve->dx};
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBundleCurves, spread_bundle_curves_clear)
