/* The smoothest eigenvectors of a graph's Laplacian L. */
#pragma once

#include "core/csr.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_EIGEN_AUTO, /* shift-invert, unless the analysis predicts too much fill */
    SPREAD_EIGEN_SHIFT_INVERT,
    SPREAD_EIGEN_ITERATIVE,
} SpreadEigenSolver;

typedef struct {
    int n_vectors;
    gboolean normalised; /* L x = λ D x rather than L x = λ x */
    SpreadEigenSolver solver;
    guint64 seed;
    GCancellable *cancellable;
} SpreadEigenOptions;

/* For a connected graph of more than `n_vectors` nodes. Fills `vectors`, n_vectors interleaved
 * values a node, and `values` (which may be NULL), from the least eigenvalue above zero. */
gboolean spread_eigen_solve(const SpreadCsr *graph, const SpreadEigenOptions *options,
                            double *vectors, double *values, GError **error);
