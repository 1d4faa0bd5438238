/* Remaps a drawing to the graph of a reloaded file. Nodes are matched by name. */
#pragma once

#include "app/model/snapshot.h"

/* For each node of `graph`, the index of the node of `old` with the same name, or -1. */
int *spread_match_nodes(const SpreadGraph *old, const SpreadGraph *graph);

/* Remaining nodes keep their positions and pins, and new ones are placed near their neighbours.
 * Returns NULL if the snapshot's method should be run again instead: for an ordering, for positions
 * taken from the file, and if no node remains. */
SpreadSnapshot *spread_remap_snapshot(const SpreadSnapshot *snapshot, const SpreadGraph *graph,
                                      const int *old_index, GCancellable *cancellable);
