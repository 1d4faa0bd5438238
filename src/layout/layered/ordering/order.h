/* The order of the vertices in every layer, and its crossing count. Functions that change an order
 * keep it valid (components and clusters contiguous, precedences met) and its count exact. */
#pragma once

#include "core/compare.h"
#include "layout/layered/layering.h"

typedef struct {
    const SpreadLayering *layering;
    int *vertex;      /* the vertex in each slot */
    int *slot;        /* of each vertex */
    gint64 crossings; /* of segments, those of cluster borders included */
} SpreadLayerOrder;

SpreadLayerOrder *spread_layer_order_copy(const SpreadLayerOrder *order);
void spread_layer_order_assign(SpreadLayerOrder *order, const SpreadLayerOrder *source);
void spread_layer_order_free(SpreadLayerOrder *order);

/* Counts from scratch, in O(m log n). `excluded`, if given, marks segments to ignore. */
gint64 spread_count_crossings(const SpreadLayerOrder *order, const guint8 *excluded);

/* The change in crossings if u, now left of w, were right of it, other pairs aside. */
gint64 spread_swap_cost(const SpreadLayerOrder *order, int u, int w);
gint64 spread_one_sided_swap_cost(const SpreadLayerOrder *order, SpreadSide side, int u, int w);

/* Orders the far ends of segments: the slot of adj[side].to[k], and in the lowest bits its port. */
static inline int spread_far_position(const SpreadLayerOrder *order, SpreadSide side, int k)
{
    const SpreadLayering *layering = order->layering;
    return order->slot[layering->adj[side].to[k]] << SPREAD_PORT_BITS | layering->far_port[side][k];
}

/* Those of v's segments on one side, ascending. The caller frees them. */
int *spread_sorted_positions(const SpreadLayerOrder *order, SpreadSide side, int v);

/* Whether u, now left of w, may be swapped with it. */
gboolean spread_may_swap(const SpreadLayering *layering, int u, int w);

/* Moves v to `slot`, shifting the vertices in between. The move must be valid. */
void spread_move_vertex(SpreadLayerOrder *order, int v, int slot);

/* The same, but leaves the count to the caller. */
static inline void spread_shift_vertex(SpreadLayerOrder *order, int v, int slot)
{
    int step = slot > order->slot[v] ? 1 : -1;
    for (int s = order->slot[v]; s != slot; s += step)
        order->slot[order->vertex[s] = order->vertex[s + step]] = s;
    order->slot[order->vertex[slot] = v] = slot;
}

static inline int spread_sign(int value)
{
    return (value > 0) - (value < 0);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayerOrder, spread_layer_order_free)
