/* A chain of cubic Béziers, as a GArray of 3k + 1 SpreadPoint. A place on it is a number from 0 to
 * k, whose whole part picks the Bézier. */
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
SpreadPoint spread_heading(SpreadPoint a, SpreadPoint b);

static inline SpreadPoint spread_step(SpreadPoint from, SpreadPoint heading, double distance)
{
    return (SpreadPoint){from.x + distance * heading.x, from.y + distance * heading.y};
}

static inline SpreadPoint spread_left_of(SpreadPoint heading)
{
    return (SpreadPoint){-heading.y, heading.x};
}

/* `halves` gets the Béziers before and after `t`, which share their middle point. */
void spread_bezier_split(const SpreadPoint p[4], double t, SpreadPoint halves[7]);

void spread_spline_assign(SpreadSpline *spline, const SpreadPoint *points, int n);
void spread_spline_reverse(SpreadSpline *spline);
SpreadPoint spread_spline_at(const SpreadSpline *spline, double place);
SpreadPoint spread_spline_heading(const SpreadSpline *spline, double place);
gboolean spread_spline_is_straight(const SpreadSpline *spline);

/* The place that is a share of the whole length along. */
double spread_spline_place_at_share(const SpreadSpline *spline, double share);

/* Keeps only what lies between two places. */
void spread_spline_trim(SpreadSpline *spline, double from, double to);

/* Cuts off the start, up to where it leaves a region. Does nothing unless it does leave it. */
typedef gboolean (*SpreadRegion)(SpreadPoint point, gconstpointer data);
void spread_spline_clip_start(SpreadSpline *spline, SpreadRegion contains, gconstpointer data);
