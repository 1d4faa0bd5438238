/* Overlapping pairs by a sweep from the bottom up; boxes that lie in a long row are turned first.
 * About O(n √n) for boxes that are spread out. */
#include "overlap/box-set.h"

#include <stdlib.h>

#define MAX_MOVES_PER_ITEM 32

typedef struct {
    SpreadBox box;
    int index;
} Item;

struct SpreadSweep {
    Item *items;
    GArray *pairs;
};

SpreadSweep *spread_sweep_new(int n)
{
    SpreadSweep *sweep = g_new(SpreadSweep, 1);
    *sweep = (SpreadSweep){g_new(Item, n), g_array_new(FALSE, FALSE, sizeof(SpreadEdge))};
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

/* From one step to the next the order changes little, and then insertion is the quickest sort. */
static void sort_items(Item *items, int n)
{
    gint64 moves_left = (gint64)MAX_MOVES_PER_ITEM * n;
    for (int i = 1; i < n && moves_left >= 0; i++) {
        Item item = items[i];
        int k = i;
        for (; k > 0 && items[k - 1].box.y0 > item.box.y0; k--)
            items[k] = items[k - 1];
        items[k] = item;
        moves_left -= i - k;
    }
    if (moves_left < 0)
        qsort(items, n, sizeof(Item), by_bottom);
}

/* Whether a vertical line meets fewer boxes than a horizontal one. */
static gboolean lies_in_a_row(const SpreadPile *pile)
{
    SpreadBox extent = spread_box_of(pile->centre, pile->n);
    SpreadPoint box = spread_centroid(pile->size, pile->n);
    return box.x * spread_box_height(extent) < box.y * spread_box_width(extent);
}

const GArray *spread_sweep_pairs(SpreadSweep *sweep, const SpreadPile *pile, double scale,
                                 guint most)
{
    Item *items = sweep->items;
    gboolean turned = lies_in_a_row(pile);
    for (Item *item = items; item < items + pile->n; item++) {
        SpreadPoint size = pile->size[item->index];
        SpreadBox box = spread_box_around(pile->centre[item->index],
                                          (SpreadPoint){scale * size.x, scale * size.y});
        item->box = turned ? (SpreadBox){box.y0, box.x0, box.y1, box.x1} : box;
    }
    sort_items(items, pile->n);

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
