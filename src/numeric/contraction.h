/* The last stage of weighted aggregation: the edges between the aggregates. */
#pragma once

#include "numeric/aggregation.h"

/* The graph PᵀWP without its loops, for the interpolation P of `fine`, with sorted rows. Edges
 * below the fraction `weak_edge` of both ends' weight are dropped, unless that would disconnect the
 * graph. Returns NULL if there would be more than `max_edges` before dropping. */
SpreadCsr *spread_contract(const SpreadHierarchyLevel *fine, int n_coarse, double weak_edge,
                           gint64 max_edges);
