/* Frames between two frames, for smooth playing and for morphing. */
#pragma once

#include "core/frame.h"

/* The frame at the share `t` of the way, with the stage, figures and fields of `to`. Nodes and the
 * warp move in straight lines; routes and orders are dropped. O(n). */
SpreadFrame *spread_frame_blend(const SpreadFrame *from, const SpreadFrame *to, double t);
