/* A set of upright boxes, with nothing of the graph left in it. */
#pragma once

#include "core/method.h"

typedef struct {
    int n;
    SpreadPoint *centre, *size;
    SpreadPoint *origin; /* where each stood at first, which decides who its neighbours are */
    guint8 *pinned;
    SpreadBox frame; /* to stay within, as far as there is room */
} SpreadPile;

/* Zeroed. */
SpreadPile spread_pile_new(int n);
void spread_pile_clear(SpreadPile *pile);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadPile, spread_pile_clear)

SpreadBox spread_pile_bounds(const SpreadPile *pile);
gboolean spread_pile_has_pins(const SpreadPile *pile);

/* Scales the centres, and sets the frame round them, so that the boxes would cover the share `fill`
 * of it. With pinned boxes only the frame changes. */
void spread_pile_make_room(SpreadPile *pile, double fill, gboolean may_shrink);

static inline SpreadBox spread_pile_box(const SpreadPile *pile, int i)
{
    return spread_box_around(pile->centre[i], pile->size[i]);
}

/* sweep.c */

typedef struct SpreadSweep SpreadSweep;

SpreadSweep *spread_sweep_new(int n);
void spread_sweep_free(SpreadSweep *sweep);

/* The pairs that overlap once sizes are multiplied by `scale`, up to `most` of them, as
 * SpreadEdge. The sweep owns the list, and is fastest when the boxes have moved little. */
const GArray *spread_sweep_pairs(SpreadSweep *sweep, const SpreadPile *pile, double scale,
                                 guint most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSweep, spread_sweep_free)

/* relax.c: pushes the boxes apart until few overlap, and those little. `report` is called now and
 * then; when it returns FALSE, so does this. */
gboolean spread_pile_relax(SpreadPile *pile, gboolean (*report)(gpointer data), gpointer data);

/* settle.c: moves each box that still overlaps another to the nearest free place. Afterwards only
 * pinned boxes can overlap, and only each other. */
void spread_pile_settle(SpreadPile *pile, GCancellable *cancellable);
