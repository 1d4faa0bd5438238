/* Compressed sparse rows: the adjacency structure that the algorithms use. */
#pragma once

#include <glib.h>

typedef struct {
    int tail, head;
} SpreadEdge;

/* Node i's neighbours are to[start[i] … start[i + 1]). Unless it is part of a SpreadIncidence, it
 * is symmetric, with no loops and no duplicates. */
typedef struct {
    int n;
    int *start;
    int *to;
    float *weight; /* parallel to `to`; always positive */
} SpreadCsr;

/* Allocates n rows and n_entries entries; `start` is zeroed. */
SpreadCsr *spread_csr_new(int n, int n_entries);

/* Rows come out sorted. Without `weights` every entry weighs 1. With them, parallel edges add up,
 * the mean is scaled to 1, and weights are raised to at least 0.001, so that an edge of weight 0
 * still connects its ends. O(n + n_edges). */
SpreadCsr *spread_csr_from_edges(int n, const SpreadEdge *edges, const double *weights,
                                 int n_edges);

/* The subgraph on `nodes`, where nodes[k] becomes k. `index` is the inverse of `nodes`, with -1
 * for nodes left out; it is read at the neighbours of `nodes` only. Rows are not sorted again. */
SpreadCsr *spread_csr_select(const SpreadCsr *csr, const int *nodes, int n_nodes, const int *index);

void spread_csr_free(SpreadCsr *csr);

static inline int spread_csr_degree(const SpreadCsr *csr, int i)
{
    return csr->start[i + 1] - csr->start[i];
}

static inline int spread_csr_n_edges(const SpreadCsr *csr)
{
    return csr->start[csr->n] / 2;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadCsr, spread_csr_free)
