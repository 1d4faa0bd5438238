/* An order of the vertices in every layer, and its crossings. Each function that changes an order
 * keeps it lawful (components apart, clusters whole, precedences kept) and its count true. */
#pragma once

#include "layout/layered/layering.h"

typedef struct {
    const SpreadLayering *layering;
    int *at;          /* the vertex in each slot */
    int *slot;        /* of each vertex */
    gint64 crossings; /* of segments, those of cluster borders included */
} SpreadLayerOrder;

/* As near to ascending `key`, which has a value for every vertex but the borders, as is lawful. */
SpreadLayerOrder *spread_layer_order_new(const SpreadLayering *layering, const double *key);
SpreadLayerOrder *spread_layer_order_copy(const SpreadLayerOrder *order);
void spread_layer_order_assign(SpreadLayerOrder *order, const SpreadLayerOrder *source);
void spread_layer_order_free(SpreadLayerOrder *order);

/* Counts afresh, in O(m log n). `left_out`, if given, marks segments that do not count. */
gint64 spread_count_crossings(const SpreadLayerOrder *order, const guint8 *left_out);

/* The crossings gained on one side if u, now left of w, were right of it and all else stayed. */
gint64 spread_passing_cost(const SpreadLayerOrder *order, SpreadSide side, int u, int w);

/* Whether u, now left of w, may pass it in an exchange of the two alone. */
gboolean spread_may_pass(const SpreadLayering *layering, int u, int w);

/* Moves v to `slot`; those in between close up. The move must be lawful. */
void spread_move_vertex(SpreadLayerOrder *order, int v, int slot);

/* The same, but leaves the count to the caller. */
static inline void spread_shift_vertex(SpreadLayerOrder *order, int v, int slot)
{
    int step = slot > order->slot[v] ? 1 : -1;
    for (int s = order->slot[v]; s != slot; s += step)
        order->slot[order->at[s] = order->at[s + step]] = s;
    order->slot[order->at[slot] = v] = slot;
}

static inline int spread_sign(int value)
{
    return (value > 0) - (value < 0);
}

int spread_compare_ints(const void *a, const void *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayerOrder, spread_layer_order_free)
