/* Sets of nodes by their distance in hops. Each function returns a flag for each node. In an
 * undirected graph every edge leads both ways. O(n + m). */
#pragma once

#include "core/graph.h"

typedef enum {
    SPREAD_FOLLOW_BOTH,
    SPREAD_FOLLOW_OUT,
    SPREAD_FOLLOW_IN,
} SpreadFollow;

/* "both", "out" and "in", then NULL. */
extern const char *const spread_follow_names[];

#define SPREAD_ALL_HOPS G_MAXINT

/* The nodes within `hops` of any of `centres`, including those. */
guint8 *spread_neighbourhood(const SpreadGraph *graph, const int *centres, int n_centres, int hops,
                             SpreadFollow follow);

/* The nodes of all shortest paths, or NULL if there is no path. */
guint8 *spread_shortest_path_nodes(const SpreadGraph *graph, int from, int to, SpreadFollow follow);
