/* Sparse Cholesky factorisation by CHOLMOD: analyse, inspect the cost, factorise, solve. */
#pragma once

#include "core/csr.h"

#include <gio/gio.h>

typedef struct SpreadCholesky SpreadCholesky;

typedef struct {
    double fill;  /* entries of the factor, with its diagonal */
    double flops; /* to compute it */
} SpreadCholeskyCost;

/* A symmetric matrix by rows. Entries right of the diagonal are ignored, so both triangles or only
 * the lower may be given; rows need not be sorted, and repeated entries add up. */
typedef struct {
    int n;
    const int *start;
    const int *column;
    const double *value;
} SpreadSymmetricMatrix;

/* These two copy the matrix and analyse it. `order` lists the rows from first eliminated to last;
 * with NULL, approximate minimum degree chooses it. They fail if memory runs out, or if `order` is
 * not a permutation. */
SpreadCholesky *spread_cholesky_new(const SpreadSymmetricMatrix *matrix, const int *order,
                                    GError **error);
/* Of the graph's Laplacian plus a diagonal: `shift`, or the identity for NULL. Chooses its order.
 * `cancellable`, which may be NULL, serves the factorisation too; once either has been cancelled,
 * the object can only be freed. */
SpreadCholesky *spread_cholesky_new_laplacian(const SpreadCsr *graph, const double *shift,
                                              GCancellable *cancellable, GError **error);

SpreadCholeskyCost spread_cholesky_cost(const SpreadCholesky *cholesky);

/* Fails if the matrix is not positive definite, or its factor does not fit in memory. */
gboolean spread_cholesky_factorise(SpreadCholesky *cholesky, GError **error);

/* Replaces right-hand sides, `n_columns` interleaved values a row, by the solutions. */
gboolean spread_cholesky_solve(SpreadCholesky *cholesky, double *values, int n_columns,
                               GError **error);

void spread_cholesky_free(SpreadCholesky *cholesky);

/* What factorising a matrix with the graph's pattern in `order` (as above) would cost. It takes
 * time and memory in proportion to the graph, however large the fill. */
gboolean spread_cholesky_predict(const SpreadCsr *graph, const int *order, SpreadCholeskyCost *cost,
                                 GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadCholesky, spread_cholesky_free)
