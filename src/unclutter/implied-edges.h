/* Which edges of a diagram `simplify` may hide. */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_HIDE_PLAIN, /* edges with neither a label nor a port */
    SPREAD_HIDE_ALL,
    SPREAD_HIDE_NONE,
} SpreadHideMode;

/* Marks in `implied` the edges whose head a reader can still reach along the others, and counts
 * them. An undirected graph has none. Returns -1 if cancelled. */
int spread_find_implied_edges(const SpreadGraph *graph, SpreadHideMode mode, guint8 *implied,
                              GCancellable *cancellable);

/* Whether they are enough for hiding them to show. */
gboolean spread_has_many_implied_edges(const SpreadGraph *graph, SpreadHideMode mode,
                                       GCancellable *cancellable);
