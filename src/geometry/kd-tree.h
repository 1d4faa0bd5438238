/* Nearest neighbours among points in the plane. */
#pragma once

#include "core/geometry.h"

#define SPREAD_MAX_NEIGHBOURS 32

typedef struct SpreadKdTree SpreadKdTree;

/* Copies the points. O(n log n), also where many coincide. */
SpreadKdTree *spread_kd_tree_new(const SpreadPoint *points, int n);
void spread_kd_tree_free(SpreadKdTree *tree);

/* Lists up to `k` points less than `radius` from `point`, nearest first, omitting the point with
 * index `excluded`. Returns how many. Any number of threads may query concurrently. */
int spread_kd_tree_nearest(const SpreadKdTree *tree, SpreadPoint point, int excluded, double radius,
                           int k, int *nearest);

/* The k-th point in an order that keeps neighbours together: queries made in it run faster. */
int spread_kd_tree_point(const SpreadKdTree *tree, int k);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadKdTree, spread_kd_tree_free)
