/* Clipping a segment to a convex region, one half-plane at a time (Liang and Barsky). */
#pragma once

#include "core/geometry.h"

/* Narrows the range `t` of a segment to the part in a half-plane, given how far outside it the
 * segment's ends are. Returns whether any is left. */
static inline gboolean spread_clip_to_half_plane(double t[2], double outside_a, double outside_b)
{
    if (outside_a >= 0 && outside_b >= 0)
        return FALSE;
    if (outside_a > 0)
        t[0] = MAX(t[0], outside_a / (outside_a - outside_b));
    else if (outside_b > 0)
        t[1] = MIN(t[1], outside_a / (outside_a - outside_b));
    return t[0] < t[1];
}

/* Whether the segment from `a` to `b` enters `box`. */
static inline gboolean spread_segment_meets_box(SpreadPoint a, SpreadPoint b, SpreadBox box)
{
    double t[] = {0, 1};
    return spread_clip_to_half_plane(t, a.x - box.x1, b.x - box.x1) &&
           spread_clip_to_half_plane(t, box.x0 - a.x, box.x0 - b.x) &&
           spread_clip_to_half_plane(t, a.y - box.y1, b.y - box.y1) &&
           spread_clip_to_half_plane(t, box.y0 - a.y, box.y0 - b.y);
}
