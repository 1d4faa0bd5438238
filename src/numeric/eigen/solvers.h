/* The iterations behind spread_eigen_solve(), for L x = λ M x on a connected graph. Each returns
 * the smoothest vectors but the constant, or NULL with `error` set. They come in consecutive blocks
 * of one SpreadQuad a node, and `values` has a SpreadQuad for each block. */
#pragma once

#include "numeric/eigen.h"
#include "numeric/eigen/block.h"

/* A block's last vector only speeds up the convergence of the others. */
#define SPREAD_VECTORS_PER_BLOCK (SPREAD_QUAD - 1)

static inline int spread_eigen_n_blocks(const SpreadEigenOptions *options)
{
    return (options->n_vectors - 1) / SPREAD_VECTORS_PER_BLOCK + 1;
}

SpreadQuad *spread_lobpcg(const SpreadCsr *graph, const double *mass,
                          const SpreadEigenOptions *options, SpreadQuad *values, GError **error);

/* For one block. */
SpreadQuad *spread_power_iteration(const SpreadCsr *graph, const double *mass,
                                   const SpreadEigenOptions *options, SpreadQuad *values,
                                   GError **error);

/* Notifies the observer. Returns FALSE, with `error` set, once cancelled. */
static inline gboolean spread_eigen_report(const SpreadEigenOptions *options,
                                           const SpreadEigenIteration *step, GError **error)
{
    if (options->observer)
        options->observer(step, options->data);
    return !g_cancellable_set_error_if_cancelled(options->cancellable, error);
}
