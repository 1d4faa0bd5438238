/* Strict aggregation in one pass over the nodes, after Vaněk, Mandel and Brezina. */
#pragma once

#include "numeric/aggregation.h"

/* Fills in the level's seeds and interpolation, and returns the number of aggregates. If a regular
 * grid of any dimension is numbered by distance from a corner, or row by row, the aggregates are
 * its blocks of side 2, and so form such a grid again. */
int spread_aggregate_greedily(SpreadHierarchyLevel *level);
