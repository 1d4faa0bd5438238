/* Small dense symmetric eigenproblems. */
#pragma once

#include "numeric/eigen/block.h"

#define SPREAD_MAX_DENSE 24

typedef struct {
    int n;
    double at[SPREAD_MAX_DENSE][SPREAD_MAX_DENSE];
} SpreadDenseMatrix;

/* Destroys `matrix`. The values come in ascending order, and `vectors` has a column for each. */
void spread_dense_eigen(SpreadDenseMatrix *matrix, double *values, SpreadDenseMatrix *vectors);

/* The Rayleigh-Ritz step: the factors, one for each block, that combine the blocks into their four
 * smoothest orthonormal vectors, and those vectors' Rayleigh quotients. The blocks may be linearly
 * dependent, but the first must have full rank. */
void spread_ritz(const SpreadGramMatrices *gram, int n_blocks, SpreadQuadMatrix *factor,
                 SpreadQuad *values);

/* Centres x and turns it into its Ritz vectors; `lx` becomes L x. */
void spread_rayleigh_ritz(const SpreadCsr *graph, const double *mass, SpreadQuad *x, SpreadQuad *lx,
                          SpreadQuad *values);
