/* First layouts for the coarsest level of a placement. */
#pragma once

#include "core/geometry.h"
#include "numeric/aggregation.h"

/* `n_starts` layouts of a connected level, one after another, each spread over the frame. It takes
 * O(n³), and so is for some dozens of nodes. */
SpreadPoint *spread_starts_new(const SpreadLevel *level, SpreadBox frame, int n_starts,
                               guint64 seed);
