/* A piecewise cubic Bézier curve, as a GArray of 3k + 1 SpreadPoint. Its parameter t runs from 0 to
 * k, and the integer part selects the piece. */
#pragma once

#include "core/geometry.h"

typedef GArray SpreadSpline;

static inline int spread_spline_n_pieces(const SpreadSpline *spline)
{
    return (int)spline->len / 3;
}

static inline SpreadPoint *spread_spline_points(const SpreadSpline *spline)
{
    return (SpreadPoint *)spline->data;
}

/* The unit vector from `a` to `b`; along the x axis if they coincide. */
SpreadPoint spread_direction(SpreadPoint a, SpreadPoint b);

static inline SpreadPoint spread_point_along(SpreadPoint from, SpreadPoint heading, double distance)
{
    return (SpreadPoint){from.x + distance * heading.x, from.y + distance * heading.y};
}

static inline SpreadPoint spread_left_normal(SpreadPoint heading)
{
    return (SpreadPoint){-heading.y, heading.x};
}

/* `halves` gets the Béziers before and after `t`, which share their middle point. */
void spread_bezier_split(const SpreadPoint p[4], double t, SpreadPoint halves[7]);

/* How many chords, at equal steps of the parameter, stay within `tolerance` of a Bézier. At
 * most 32. */
int spread_bezier_n_chords(const SpreadPoint p[4], double tolerance);

void spread_spline_assign(SpreadSpline *spline, const SpreadPoint *points, int n);
void spread_spline_reverse(SpreadSpline *spline);
SpreadPoint spread_spline_at(const SpreadSpline *spline, double t);
SpreadPoint spread_spline_tangent(const SpreadSpline *spline, double t);
gboolean spread_spline_is_straight(const SpreadSpline *spline);

double spread_spline_length(const SpreadSpline *spline);

/* The parameter at a fraction of the arc length. */
double spread_spline_parameter_at_fraction(const SpreadSpline *spline, double fraction);

/* Keeps only the part between two parameters. */
void spread_spline_trim(SpreadSpline *spline, double from, double to);

typedef gboolean (*SpreadContainsFunc)(SpreadPoint point, gconstpointer data);

/* Halves an interval of parameters, from t[0] inside a region to t[1] outside it, `n_steps` times.
 */
void spread_spline_bisect(const SpreadSpline *spline, SpreadContainsFunc contains,
                          gconstpointer data, double t[2], int n_steps);

/* Removes the start, up to where the curve first leaves a region, to within 0.05 points. Does
 * nothing unless the curve starts inside and leaves. */
void spread_spline_clip_start(SpreadSpline *spline, SpreadContainsFunc contains,
                              gconstpointer data);
