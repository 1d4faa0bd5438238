/* Cells are numbered row by row, modulo the number of buckets. So the plane is unbounded, and the
 * cells of a row are adjacent in memory. */
#include "overlap/bins.h"

/* Farther cells are merged into the outermost, which keeps their numbers within an int. */
#define MAX_CELL 5e8

static inline int cell_at(double coordinate, double per_cell)
{
    double cell = coordinate * per_cell;
    return (int)(MAX_CELL + (cell > -MAX_CELL ? MIN(cell, MAX_CELL) : -MAX_CELL));
}

static inline guint bucket_of(const SpreadBins *bins, int column, int row)
{
    return ((guint)row * bins->stride + (guint)column) & bins->mask;
}

SpreadBins spread_bins_new(const SpreadPoint *points, int n, SpreadPoint cell)
{
    guint n_buckets = 2U << g_bit_storage(n);
    /* An odd stride takes a column of cells through all the buckets. */
    SpreadBins bins = {n, {1 / cell.x, 1 / cell.y}, (guint)sqrt(n_buckets) | 1, n_buckets - 1};
    g_autofree int *bucket = g_new(int, n);
    for (int i = 0; i < n; i++)
        bucket[i] = (int)bucket_of(&bins, cell_at(points[i].x, bins.per_cell.x),
                                   cell_at(points[i].y, bins.per_cell.y));
    bins.buckets = spread_buckets_new(bucket, n, (int)n_buckets);
    bins.entries = g_new(SpreadBinEntry, n);
    for (int k = 0; k < n; k++) {
        int i = bins.buckets.items[k];
        bins.entries[k] = (SpreadBinEntry){points[i], cell_at(points[i].y, bins.per_cell.y), i};
    }
    return bins;
}

void spread_bins_clear(SpreadBins *bins)
{
    spread_buckets_clear(&bins->buckets);
    g_free(bins->entries);
}

/* Appends those of the buckets from `first` to `last` that lie in `region` and in one of the rows
 * from `low` to `high`. */
static inline int filter(const SpreadBins *bins, guint first, guint last, SpreadBox region, int low,
                         int high, int *found, int count)
{
    const SpreadBinEntry *end = bins->entries + bins->buckets.start[last + 1];
    for (const SpreadBinEntry *e = bins->entries + bins->buckets.start[first]; e < end; e++) {
        found[count] = e->index;
        count += (e->row >= low) & (e->row <= high) & (e->at.x >= region.x0) &
                 (e->at.x <= region.x1) & (e->at.y >= region.y0) & (e->at.y <= region.y1);
    }
    return count;
}

int spread_bins_find(const SpreadBins *bins, SpreadBox region, int *found)
{
    int left = cell_at(region.x0, bins->per_cell.x), right = cell_at(region.x1, bins->per_cell.x);
    int low = cell_at(region.y0, bins->per_cell.y), high = cell_at(region.y1, bins->per_cell.y);
    if ((right + 1.0 - left) * (high + 1.0 - low) > bins->mask)
        return filter(bins, 0, bins->mask, region, low, high, found, 0);
    int count = 0;
    for (int row = low; row <= high; row++) {
        guint first = bucket_of(bins, left, row), last = bucket_of(bins, right, row);
        if (first > last) {
            count = filter(bins, first, bins->mask, region, row, row, found, count);
            first = 0;
        }
        count = filter(bins, first, last, region, row, row, found, count);
    }
    return count;
}
