/* Adjacency lists and cycle removal for any array of directed edges. */
#pragma once

#include "core/csr.h"

/* The neighbours of v are to[start[v] … start[v + 1]), in the order of the edges. */
typedef struct {
    int *start;
    int *to;
    int *edge; /* parallel to `to`: the edge's index */
} SpreadVertexAdjacency;

/* Out-edges, or with `reverse` in-edges. */
SpreadVertexAdjacency spread_adjacency_new(int n, const SpreadEdge *edges, int n_edges,
                                           gboolean reverse);
void spread_adjacency_clear(SpreadVertexAdjacency *adj);

static inline int spread_adj_degree(const SpreadVertexAdjacency *adj, int v)
{
    return adj->start[v + 1] - adj->start[v];
}

/* Both of these number the nodes so that directing every edge from the lower number to the higher
 * gives an acyclic graph, in O(n + m). The caller frees the result. */

/* Reverses only the back edges of a depth-first search in file order, as dot does (Gansner,
 * Koutsofios, North and Vo, "A technique for drawing directed graphs"). An acyclic graph is
 * unchanged, and the loops of a control-flow graph close upwards. */
int *spread_break_cycles(int n, const SpreadEdge *edges, int n_edges);

/* For undirected graphs: edges point away from each component's first node, and directed paths stay
 * short. */
int *spread_orient_edges(const SpreadCsr *csr);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadVertexAdjacency, spread_adjacency_clear)
