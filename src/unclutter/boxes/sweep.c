/* Overlapping pairs by a sweep from the bottom up, since labels are wider than they are tall.
 * About O(n √n) for boxes that are spread out. */
#include "unclutter/boxes/pile.h"

#include <stdlib.h>

typedef struct {
    SpreadBox box;
    int index;
} Item;

struct SpreadSweep {
    Item *items;
    gboolean nearly_sorted;
    GArray *pairs;
};

SpreadSweep *spread_sweep_new(int n)
{
    SpreadSweep *sweep = g_new(SpreadSweep, 1);
    *sweep = (SpreadSweep){g_new(Item, n), FALSE, g_array_new(FALSE, FALSE, sizeof(SpreadEdge))};
    for (int i = 0; i < n; i++)
        sweep->items[i].index = i;
    return sweep;
}

void spread_sweep_free(SpreadSweep *sweep)
{
    g_free(sweep->items);
    g_array_unref(sweep->pairs);
    g_free(sweep);
}

static int by_bottom(const void *first, const void *second)
{
    const Item *a = first;
    const Item *b = second;
    return a->box.y0 != b->box.y0 ? (a->box.y0 > b->box.y0 ? 1 : -1) : a->index - b->index;
}

static void sort_by_insertion(Item *items, int n)
{
    for (int i = 1; i < n; i++) {
        Item item = items[i];
        int k = i;
        for (; k > 0 && items[k - 1].box.y0 > item.box.y0; k--)
            items[k] = items[k - 1];
        items[k] = item;
    }
}

const GArray *spread_sweep_pairs(SpreadSweep *sweep, const SpreadPile *pile, double scale,
                                 guint most)
{
    Item *items = sweep->items;
    for (Item *item = items; item < items + pile->n; item++) {
        SpreadPoint size = pile->size[item->index];
        item->box = spread_box_around(pile->centre[item->index],
                                      (SpreadPoint){scale * size.x, scale * size.y});
    }
    if (sweep->nearly_sorted)
        sort_by_insertion(items, pile->n);
    else if (pile->n > 0)
        qsort(items, pile->n, sizeof(Item), by_bottom);
    sweep->nearly_sorted = TRUE;

    g_array_set_size(sweep->pairs, 0);
    for (int i = 0; i < pile->n && sweep->pairs->len < most; i++) {
        SpreadBox box = items[i].box;
        for (int j = i + 1; j < pile->n && items[j].box.y0 < box.y1; j++) {
            if ((items[j].box.x0 < box.x1) & (box.x0 < items[j].box.x1))
                g_array_append_val(sweep->pairs, ((SpreadEdge){items[i].index, items[j].index}));
        }
    }
    return sweep->pairs;
}
