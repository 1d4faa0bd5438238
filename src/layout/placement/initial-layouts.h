/* Initial layouts for the coarsest level of a placement. */
#pragma once

#include "core/geometry.h"
#include "numeric/aggregation.h"

/* `n_starts` consecutive layouts of a connected level, each spread over the domain. O(n³), so only
 * for some dozens of nodes. */
SpreadPoint *spread_initial_layouts_new(const SpreadHierarchyLevel *level, SpreadBox domain,
                                        int n_starts, guint64 seed);
