/* Breadth-first search from any number of sources. A search costs O(nodes reached + their edges),
 * so one SpreadBfs can serve many small searches in a large graph. */
#pragma once

#include "core/csr.h"

typedef struct {
    const SpreadCsr *graph; /* symmetric, or one direction of a SpreadIncidence */
    int *order;             /* the nodes reached, in the order of discovery */
    int *depth;             /* of each node: hops from the nearest source, or -1 */
    int n_reached;
    int n_expanded; /* order[n_expanded … n_reached) is the queue; a caller may reorder it */
} SpreadBfs;

SpreadBfs spread_bfs_new(const SpreadCsr *graph);
void spread_bfs_clear(SpreadBfs *bfs);

/* Queues `node` at depth 0. Returns FALSE, and does nothing, if it has been reached already. */
gboolean spread_bfs_add_source(SpreadBfs *bfs, int node);

/* Takes the next node from the queue and queues its unreached neighbours. Returns that node, or -1
 * if the queue was empty. */
int spread_bfs_step(SpreadBfs *bfs);

/* Reaches every node within `max_depth` hops; G_MAXINT sets no limit. */
void spread_bfs_run(SpreadBfs *bfs, int max_depth);

/* Marks all nodes unreached again. */
void spread_bfs_reset(SpreadBfs *bfs);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBfs, spread_bfs_clear)
