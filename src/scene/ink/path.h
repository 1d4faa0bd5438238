/* A chain of cubic Béziers, as a GArray of 3k + 1 SpreadPoint. A place on it is a number from 0 to
 * k, whose whole part picks the Bézier. */
#pragma once

#include "core/geometry.h"

typedef GArray SpreadPath;

static inline int spread_path_n_pieces(const SpreadPath *path)
{
    return (int)path->len / 3;
}

static inline SpreadPoint *spread_path_points(const SpreadPath *path)
{
    return (SpreadPoint *)path->data;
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

void spread_path_assign(SpreadPath *path, const SpreadPoint *points, int n);
void spread_path_reverse(SpreadPath *path);
SpreadPoint spread_path_at(const SpreadPath *path, double place);
SpreadPoint spread_path_heading(const SpreadPath *path, double place);
gboolean spread_path_is_straight(const SpreadPath *path);

/* The place that is a share of the whole length along. */
double spread_path_place_at_share(const SpreadPath *path, double share);

/* Keeps only what lies between two places. */
void spread_path_trim(SpreadPath *path, double from, double to);

/* Cuts off the start, up to where it leaves a region. Does nothing unless it does leave it. */
typedef gboolean (*SpreadRegion)(SpreadPoint point, gconstpointer data);
void spread_path_clip_start(SpreadPath *path, SpreadRegion contains, gconstpointer data);
