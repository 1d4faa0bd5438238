/* Shortest-path distances in a connected graph, from one source at a time. */
#pragma once

#include "analysis/bfs.h"
#include "core/priority-queue.h"

typedef struct {
    const SpreadCsr *graph;
    const float *length; /* of each entry of `graph`, or NULL if all are 1 */
    SpreadBfs bfs;
    SpreadPriorityQueue queue;
} SpreadDistances;

SpreadDistances spread_distances_new(const SpreadCsr *graph, const float *length);
void spread_distances_clear(SpreadDistances *search);

/* Sets each node's `distance`: by breadth-first search in O(n + m), or with lengths by Dijkstra's
 * algorithm in O(m log n). */
void spread_distances_from(SpreadDistances *search, int source, float *distance);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadDistances, spread_distances_clear)
