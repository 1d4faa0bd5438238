/* Adjacency lists of any array of directed edges. */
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

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadVertexAdjacency, spread_adjacency_clear)
