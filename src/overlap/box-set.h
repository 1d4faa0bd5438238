/* A set of axis-aligned boxes, and the algorithms that separate them. */
#pragma once

#include "core/method.h"

typedef struct {
    int n;
    SpreadPoint *centre, *size;
    SpreadPoint *origin; /* the positions whose neighbourhoods are preserved */
    guint8 *pinned;
    SpreadBox domain; /* the boxes stay inside it if they fit */
    GArray *pairs;
} SpreadBoxSet;

/* Zeroed. */
SpreadBoxSet spread_box_set_new(int n);
void spread_box_set_clear(SpreadBoxSet *set);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBoxSet, spread_box_set_clear)

SpreadBox spread_box_set_bounds(const SpreadBoxSet *set);
double spread_box_set_bounds_area(const SpreadBoxSet *set);
gboolean spread_box_set_has_pins(const SpreadBoxSet *set);
/* Positive on both axes. */
SpreadPoint spread_box_set_mean_size(const SpreadBoxSet *set);

/* Scales the centres, and sets the domain around them, so that the boxes' area is the fraction
 * `fill` of it. With pinned boxes only the domain changes. */
void spread_box_set_scale_to_fill(SpreadBoxSet *set, double fill, gboolean may_shrink);

static inline SpreadBox spread_box_set_box(const SpreadBoxSet *set, int i)
{
    return spread_box_around(set->centre[i], set->size[i]);
}

/* About `max_pairs` at most of the pairs that overlap when the sizes are multiplied by `scale`, as
 * SpreadEdge. The set owns the list. */
const GArray *spread_box_set_overlaps(SpreadBoxSet *set, double scale, guint max_pairs);

static inline gboolean spread_box_set_is_disjoint(SpreadBoxSet *set)
{
    return spread_box_set_overlaps(set, 1, 1)->len == 0;
}

/* clumps.c: expands each place where many boxes lie on top of each other, within the domain. Fails
 * only when cancelled. */
gboolean spread_box_set_expand_clumps(SpreadBoxSet *set, SpreadJob *job, GError **error);

/* relax.c: pushes the boxes apart until only a few small overlaps remain. `report` is called
 * periodically; if it returns FALSE, so does this. */
gboolean spread_box_set_relax(SpreadBoxSet *set, gboolean (*report)(gpointer data), gpointer data);

/* legalise.c: moves each box that still overlaps another to the nearest free position. Afterwards
 * only pinned boxes can overlap, and only each other. */
void spread_box_set_legalise(SpreadBoxSet *set, GCancellable *cancellable);

/* compact.c: draws the boxes together, making no new overlap, until they cover the fraction `fill`
 * of their bounds or those shrink to `min_area`. It leaves a set of many boxes as it is. */
void spread_box_set_compact(SpreadBoxSet *set, double fill, double min_area);

/* pairwise.c: separates overlapping pairs until they are at least half of `gap` apart, or a limit
 * on the sweeps is reached. Two boxes may overlap if neither is `solid`. `report` is as above. */
gboolean spread_box_set_separate_pairs(SpreadBoxSet *set, const guint8 *solid, double gap,
                                       gboolean (*report)(gpointer data), gpointer data);
