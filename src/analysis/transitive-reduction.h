/* The transitive reduction of a directed graph: Aho, Garey and Ullman, "The transitive reduction of
 * a directed graph". The paper replaces each strong component by one cycle; here a component keeps
 * all its edges, so every cycle of the graph remains. O(n + m + cm / 64) for c components. */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_EDGE_REMOVABLE,
    SPREAD_EDGE_REQUIRED, /* it stays, and paths may use it */
    SPREAD_EDGE_IGNORED,  /* it stays, but no path may use it */
} SpreadEdgeRole;

/* As spread_strong_components(), along the edges that are not ignored. */
int spread_strong_components_by_role(const SpreadGraph *graph, const SpreadEdgeRole *role,
                                     int *component);

/* Marks in `implied` the removable edges without which every node still reaches the same nodes, and
 * counts them. A parallel edge stays with its twin. Returns -1 if cancelled. */
int spread_transitive_reduction(const SpreadGraph *graph, const SpreadEdgeRole *role,
                                guint8 *implied, GCancellable *cancellable);
