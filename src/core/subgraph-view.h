/* Subgraph views: graphs derived from another by filtering or collapsing.
 *
 * A view is an ordinary SpreadGraph, so every method runs on it. It holds a reference to its parent
 * and the maps between them in `parent_map`. Indices differ between a graph and its views, so
 * whatever refers to a node across them goes through spread_graph_map_node(). */
#pragma once

#include "core/graph.h"

/* The nodes marked in `keep_node`, with those edges among them that are marked in `keep_edge`; NULL
 * keeps all. Items keep their order, names, attributes, appearance and the file's layout. Subgraphs
 * and nets keep their remaining members; those that lose all are dropped. O(n + m). */
SpreadGraph *spread_graph_filter(const SpreadGraph *parent, const guint8 *keep_node,
                                 const guint8 *keep_edge);

/* The attribute of a collapsed group that counts its nodes, and of a merged edge its edges. */
#define SPREAD_COUNT_ATTRIBUTE "count"

/* Replaces each group by one node, which takes the place of its first member in the order. `group`
 * gives each node's group, from 0 to n_groups - 1, or -1 for a node that stays. Edges within a
 * group are dropped, and edges that join a group to the same other node are merged, adding their
 * weights. A name that is taken gets a suffix. A subgraph keeps a group only if it had all its
 * members.
 *
 * The view has no positions, and its appearance is that of plain dots until style/ resolves it. */
SpreadGraph *spread_graph_collapse(const SpreadGraph *parent, const int *group, int n_groups,
                                   const char *const *group_names);

/* The graph as it was read: `graph` itself unless it is a view. */
const SpreadGraph *spread_graph_root(const SpreadGraph *graph);

/* The node of `to` that shows `node` of `from`: the same node, or the group that contains it. It is
 * -1 if `to` hides the node, has a different root, or does not have the group that `node` is. */
int spread_graph_map_node(const SpreadGraph *from, int node, const SpreadGraph *to);
int spread_graph_map_edge(const SpreadGraph *from, int edge, const SpreadGraph *to);
