/* Interpolation between frames, for smooth playback and for morphing. */
#pragma once

#include "core/frame.h"

/* The frame at the fraction `t` between two of the same graph, with the stage, statistics and
 * fields of `to`. Positions, routes and the warp are interpolated linearly, and an edge without a
 * route counts as straight; orders are dropped. O(n + control points). */
SpreadFrame *spread_frame_interpolate(const SpreadFrame *from, const SpreadFrame *to, double t);
