/* Interpolation and relaxation: each node moves to where the cost of its edges is minimal. */
#pragma once

#include "numeric/aggregation.h"
#include "order/engine/arrangement.h"

/* Seeds take the positions of their aggregates, and the other nodes follow one by one. */
void spread_initialise_by_energy(SpreadArrangement *arrangement, const SpreadHierarchyLevel *level,
                                 const SpreadArrangement *coarse);

/* One sweep of Gauss-Seidel relaxation; of compatible relaxation if the seeds are `fixed`. */
void spread_relax(SpreadArrangement *arrangement, const guint8 *fixed);
