/* Carrying a drawing over to its file's next content. Nodes are matched by name. */
#pragma once

#include "app/model/version.h"

/* For each node of `graph`, the node of `old` with its name, or -1. */
int *spread_carry_match(const SpreadGraph *old, const SpreadGraph *graph);

/* Nodes that remain keep their places and pins, and new ones settle near their neighbours. Returns
 * NULL where the version's own method should run again instead: for an ordering, for positions
 * taken from the file, and where no node remains. */
SpreadVersion *spread_carry(const SpreadVersion *version, const SpreadGraph *graph,
                            const int *match, GCancellable *cancellable);
