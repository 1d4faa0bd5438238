/* Pushes each overlapping pair apart along the axis of smaller overlap, in Gauss–Seidel sweeps from
 * left to right. A set that stays jammed is also scaled up at an increasing rate.
 *
 * It is for boxes that are nearly separated, which it moves less than relax.c does and in far less
 * time; in a pile it keeps few neighbours. Unlike relax.c it can let some boxes overlap, as the
 * nodes of a large clustered graph must. */
#include "overlap/box-set.h"

#include <stdlib.h>

#define MAX_SWEEPS 400
/* After this many sweeps, the scaling of each sweep is this much more than that of the last. */
#define UNSCALED_SWEEPS 40
#define SCALE_INCREMENT 0.0005

typedef struct {
    SpreadPoint centre, size;
    int index;
    gboolean solid, pinned;
} Item;

static double left_side(const Item *item)
{
    return item->centre.x - item->size.x / 2;
}

static int by_left_side(const void *first, const void *second)
{
    const Item *a = first, *b = second;
    return left_side(a) != left_side(b) ? (left_side(a) > left_side(b) ? 1 : -1)
                                        : a->index - b->index;
}

static gboolean push_apart(Item *a, Item *b, double gap)
{
    double depth_x = (a->size.x + b->size.x) / 2 + gap - fabs(a->centre.x - b->centre.x);
    double depth_y = (a->size.y + b->size.y) / 2 + gap - fabs(a->centre.y - b->centre.y);
    /* A push aims at the whole gap but half is accepted, so that the iteration terminates. */
    if (MIN(depth_x, depth_y) <= gap / 2 || (a->pinned && b->pinned))
        return FALSE;

    double area_a = (a->size.x + gap) * (a->size.y + gap);
    double area_b = (b->size.x + gap) * (b->size.y + gap);
    double fraction = a->pinned ? 0 : b->pinned ? 1 : area_b / (area_a + area_b);
    double *from = depth_x < depth_y ? &a->centre.x : &a->centre.y;
    double *to = depth_x < depth_y ? &b->centre.x : &b->centre.y;
    double push = copysign(MIN(depth_x, depth_y), *to - *from);
    *from -= fraction * push;
    *to += (1 - fraction) * push;
    return TRUE;
}

/* Boxes move during the sweep, so it cannot use a precomputed list of pairs. */
static gboolean sweep(Item *items, int n, double gap)
{
    qsort(items, n, sizeof(Item), by_left_side);
    gboolean pushed = FALSE;
    double max_width = 0; /* of the boxes so far that are not solid */
    for (Item *a = items; a < items + n; a++) {
        if (!a->solid) {
            max_width = MAX(max_width, a->size.x);
            continue;
        }
        double left = left_side(a) - max_width - gap;
        double right = a->centre.x + a->size.x / 2 + gap;
        for (Item *b = a + 1; b < items + n && left_side(b) < right; b++)
            pushed |= push_apart(a, b, gap);
        /* Only solid boxes search for pairs, so they search to the left too. */
        for (Item *b = a; b > items && left_side(b - 1) > left; b--)
            pushed |= !b[-1].solid && push_apart(a, b - 1, gap);
    }
    return pushed;
}

gboolean spread_box_set_separate_pairs(SpreadBoxSet *set, const guint8 *solid, double gap,
                                       gboolean (*report)(gpointer data), gpointer data)
{
    g_autofree Item *items = g_new(Item, set->n);
    for (int i = 0; i < set->n; i++)
        items[i] = (Item){set->centre[i], set->size[i], i, solid[i], set->pinned[i]};
    gboolean has_pins = spread_box_set_has_pins(set);
    for (int k = 0; k < MAX_SWEEPS && sweep(items, set->n, gap); k++) {
        double scale = has_pins ? 1 : 1 + SCALE_INCREMENT * MAX(0, k - UNSCALED_SWEEPS);
        for (Item *item = items; item < items + set->n; item++)
            item->centre = (SpreadPoint){scale * item->centre.x, scale * item->centre.y};
        if (!report(data))
            return FALSE;
    }
    for (int i = 0; i < set->n; i++)
        set->centre[items[i].index] = items[i].centre;
    return TRUE;
}
