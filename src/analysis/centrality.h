/* Measures of how central each node is. All of them ignore loops and weights, count parallel edges
 * once, and follow the edges' direction in a directed graph. Each returns one value for each node.
 * Those that take a GCancellable return NULL once it is cancelled. */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

/* The number of successors or predecessors; in an undirected graph, of neighbours. O(n + m). */
double *spread_directed_degrees(const SpreadGraph *graph, SpreadDirection direction);

/* The largest k for which the node is in a subgraph of minimum degree k, where the degree in a
 * directed graph is the in-degree plus the out-degree. Batagelj and Zaveršnik, "An O(m) algorithm
 * for cores decomposition of networks" (2003). */
double *spread_core_numbers(const SpreadGraph *graph);

/* PageRank with damping 0.85, by power iteration; the values add up to 1. A node with no successors
 * links to all nodes. O(n + m) for each of at most 150 iterations. */
double *spread_pagerank(const SpreadGraph *graph, GCancellable *cancellable);

/* The fraction of shortest paths that pass through the node, averaged over all pairs of other
 * nodes. Brandes, "A faster algorithm for betweenness centrality" (2001). With fewer sources than
 * nodes it is estimated from a fixed random sample of them, as in Brandes and Pich, "Centrality
 * estimation in large networks" (2007). O(n + m) for each source. */
double *spread_betweenness(const SpreadGraph *graph, int n_sources, GCancellable *cancellable);

/* How many sources take some seconds: all nodes, unless the graph is large. */
int spread_betweenness_default_sources(const SpreadGraph *graph);
