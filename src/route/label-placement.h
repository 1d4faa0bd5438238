/* Places labels beside their owners, clear of nodes and of each other and, if possible, of edges.
 *
 * Each label takes the cheapest of its candidate positions. Those that are still in conflict then
 * choose again, a few times, given all the others. About O(labels + length of the edges). */
#pragma once

#include "route/obstacles.h"

#include <gio/gio.h>

/* Gives a position to each of the SpreadLabel that has none; the others stay. Only the nodes and
 * clusters of `obstacles` count. If cancelled, some labels are left without a position. */
void spread_place_labels(const SpreadObstacles *obstacles, GArray *labels,
                         GCancellable *cancellable);

/* Marks in `crossed` which of the SpreadLabel, all with positions, have an edge through them. */
void spread_find_crossed_labels(const SpreadObstacles *obstacles, const GArray *labels,
                                guint8 *crossed);
