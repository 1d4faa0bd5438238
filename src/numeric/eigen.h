/* The smoothest eigenvectors of a graph's Laplacian L. */
#pragma once

#include "core/csr.h"

#include <gio/gio.h>

#define SPREAD_MAX_EIGENVECTORS 12

typedef enum {
    SPREAD_EIGEN_AUTO, /* shift-invert, unless the analysis predicts too much fill */
    SPREAD_EIGEN_SHIFT_INVERT,
    SPREAD_EIGEN_ITERATIVE,
    SPREAD_EIGEN_POWER, /* Koren's power iteration, level by level: slower and less accurate */
} SpreadEigenSolver;

typedef struct {
    int number;
    double done;           /* from 0 to 1 */
    const double *vectors; /* so far, `stride` values a node; NULL if over 3 are wanted */
    int stride;
} SpreadEigenIteration;

typedef struct {
    int n_vectors;       /* at most SPREAD_MAX_EIGENVECTORS, or 3 by power iteration */
    gboolean normalised; /* L x = λ D x rather than L x = λ x */
    SpreadEigenSolver solver;
    guint64 seed;
    GCancellable *cancellable;

    void (*observer)(const SpreadEigenIteration *step, gpointer data); /* may be NULL */
    gpointer data;
    gboolean wants_vectors; /* in the steps, even where that costs time */
} SpreadEigenOptions;

/* For a connected graph of more than `n_vectors` nodes. Fills `vectors`, n_vectors interleaved
 * values a node, and `values` (which may be NULL), from the smallest positive eigenvalue. The
 * vectors have unit length, weighted by D if normalised. Where eigenvalues are too clustered to
 * separate in a few hundred iterations, the result is the best combination of their vectors found
 * so far. */
gboolean spread_eigen_solve(const SpreadCsr *graph, const SpreadEigenOptions *options,
                            double *vectors, double *values, GError **error);
