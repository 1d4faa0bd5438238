#include "geometry/sweep.h"

#include <stdlib.h>

static int by_left_side(const void *first, const void *second)
{
    const SpreadSweepItem *a = first, *b = second;
    return a->box.x0 != b->box.x0 ? (a->box.x0 > b->box.x0 ? 1 : -1) : a->index - b->index;
}

void spread_sweep_sort(SpreadSweepItem *items, int n)
{
    if (n > 1)
        qsort(items, n, sizeof *items, by_left_side);
}
