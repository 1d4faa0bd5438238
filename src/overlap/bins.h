/* A spatial hash of points, built by one counting sort. For boxes that move, rebuilding it costs a
 * fraction of what geometry/grid.h does, because each box is stored once, by its centre. */
#pragma once

#include "core/buckets.h"
#include "core/geometry.h"

typedef struct {
    SpreadPoint at;
    int row, index;
} SpreadBinEntry;

typedef struct {
    int n;
    SpreadPoint per_cell; /* the reciprocals of a cell's sides */
    guint stride, mask;
    SpreadBuckets buckets;
    SpreadBinEntry *entries; /* by bucket, so that neighbours are close in memory */
} SpreadBins;

/* Copies the points. */
SpreadBins spread_bins_new(const SpreadPoint *points, int n, SpreadPoint cell);
void spread_bins_clear(SpreadBins *bins);

/* Lists the indices of the points in `region`, and returns how many. `found` has n + 1 places. */
int spread_bins_find(const SpreadBins *bins, SpreadBox region, int *found);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBins, spread_bins_clear)
