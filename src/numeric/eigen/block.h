/* Four vectors over a graph's nodes at once: an array with one SpreadQuad a node. */
#pragma once

#include "core/csr.h"

#define SPREAD_QUAD 4

typedef double SpreadQuad __attribute__((vector_size(SPREAD_QUAD * sizeof(double)), aligned(8)));

/* Entry [i][j] belongs to vector i of one block and vector j of another. */
typedef struct {
    SpreadQuad row[SPREAD_QUAD];
} SpreadQuadMatrix;

static inline double spread_weighted_degree(const SpreadCsr *graph, int i)
{
    double total = 0;
    for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
        total += graph->weight[k];
    return total;
}

/* Uniform in [-1, 1). */
SpreadQuad *spread_block_new_random(int n, guint64 seed);

/* y = L x */
void spread_block_laplacian(const SpreadCsr *graph, const SpreadQuad *x, SpreadQuad *y);

/* Makes each vector's mean, weighted by `mass`, zero. */
void spread_block_centre(SpreadQuad *x, const double *mass, int n);

/* For a ≤ b < n_blocks: stiffness[a][b] = x[a]ᵀ lx[b] and overlap[a][b] = x[a]ᵀ M x[b]. */
#define SPREAD_MAX_BLOCKS 3
typedef struct {
    SpreadQuadMatrix stiffness[SPREAD_MAX_BLOCKS][SPREAD_MAX_BLOCKS];
    SpreadQuadMatrix overlap[SPREAD_MAX_BLOCKS][SPREAD_MAX_BLOCKS];
} SpreadGramMatrices;

void spread_block_gram(SpreadQuad *const *x, SpreadQuad *const *lx, int n_blocks,
                       const double *mass, int n, SpreadGramMatrices *gram);

/* x[0] becomes the sum of x[a] · factor[a]. With three blocks, x[2] becomes that sum without its
 * first term. */
void spread_block_combine(SpreadQuad *const *x, const SpreadQuadMatrix *factor, int n_blocks,
                          int n);

/* The dot product of each vector of x with the same one of y. */
void spread_block_dot(const SpreadQuad *x, const SpreadQuad *y, int n, SpreadQuad *dot);
