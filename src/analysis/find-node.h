/* Nodes by name. A search is O(n), and builds no index of the graph. */
#pragma once

#include "core/graph.h"

/* For each of `names`, the node that has exactly that name, or -1. */
int *spread_find_named_nodes(const SpreadGraph *graph, const char *const *names);

/* The nodes that a user means by `names`: for each, the node of that name, or else the group that
 * contains it, or else the only node with that label. Fails with SPREAD_ERROR_UNSUITABLE, and
 * suggests similar names. */
int *spread_find_nodes(const SpreadGraph *graph, const char *const *names, GError **error);
