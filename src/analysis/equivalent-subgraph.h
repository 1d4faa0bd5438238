/* A sparse subgraph in which every node reaches the same nodes, for graphs with cycles.
 *
 * A few dependencies that point the wrong way can join most of a hierarchy into one strong
 * component, which the transitive reduction leaves whole. Such a component is reduced as if it had
 * no feedback arcs, and then loses each edge that it can do without. It stays strongly connected,
 * so each of its nodes is still on a cycle. A component that is small, or far from acyclic, keeps
 * all its edges: there the cycles are what the graph is about. */
#pragma once

#include "analysis/transitive-reduction.h"

/* As spread_transitive_reduction(), and at about the same cost. */
int spread_equivalent_subgraph(const SpreadGraph *graph, const SpreadEdgeRole *role,
                               guint8 *implied, GCancellable *cancellable);
