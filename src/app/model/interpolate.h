/* Interpolation between frames, for smooth playback and for morphing. */
#pragma once

#include "core/frame.h"

/* The frame at the fraction `t` between the two, with the stage, statistics and fields of `to`.
 * Positions and the warp are interpolated linearly; routes and orders are dropped. O(n). */
SpreadFrame *spread_frame_interpolate(const SpreadFrame *from, const SpreadFrame *to, double t);
