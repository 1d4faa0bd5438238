/* Sweep and prune: items are sorted by their left side, and each is tested only against the later
 * ones whose x ranges meet its own. About O(n √n) for evenly distributed boxes. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

typedef struct {
    SpreadBox box;
    int index; /* the caller's */
} SpreadSweepItem;

/* Sorts by x0. */
void spread_sweep_sort(SpreadSweepItem *items, int n);

/* How many of the sorted items after items[i] start at or before its x1. */
static inline int spread_sweep_n_candidates(const SpreadSweepItem *items, int n, int i)
{
    int last = i;
    for (int count = n - i; count > 1; count -= count / 2)
        last += items[last + count / 2].box.x0 <= items[i].box.x1 ? count / 2 : 0;
    return last - i;
}
