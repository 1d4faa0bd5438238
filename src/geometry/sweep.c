#include "geometry/sweep.h"

#include <stdlib.h>

/* Insertion sort gives way to qsort() after this many moves per item. */
#define MAX_MOVES_PER_ITEM 32

static int by_left_side(const void *first, const void *second)
{
    const SpreadSweepItem *a = first, *b = second;
    return a->box.x0 != b->box.x0 ? (a->box.x0 > b->box.x0 ? 1 : -1) : a->index - b->index;
}

void spread_sweep_sort(SpreadSweepItem *items, int n)
{
    gint64 moves_left = (gint64)MAX_MOVES_PER_ITEM * n;
    for (int i = 1; i < n && moves_left >= 0; i++) {
        SpreadSweepItem item = items[i];
        int k = i;
        for (; k > 0 && items[k - 1].box.x0 > item.box.x0; k--)
            items[k] = items[k - 1];
        items[k] = item;
        moves_left -= i - k;
    }
    if (moves_left < 0)
        qsort(items, n, sizeof *items, by_left_side);
}

void spread_sweep_list_overlaps(const SpreadSweepItem *items, int n, guint max_pairs, GArray *pairs)
{
    g_array_set_size(pairs, 0);
    for (int i = 0; i < n && pairs->len < max_pairs; i++) {
        SpreadBox box = items[i].box;
        for (int j = i + 1; j < n && items[j].box.x0 < box.x1; j++) {
            if ((items[j].box.y0 < box.y1) & (box.y0 < items[j].box.y1))
                g_array_append_val(pairs, ((SpreadEdge){items[i].index, items[j].index}));
        }
    }
}
