/* The iterations behind spread_eigen_solve(), for L x = λ M x on a connected graph. Each returns
 * the four smoothest vectors but the constant, or NULL with `error` set. */
#pragma once

#include "numeric/eigen.h"
#include "numeric/eigen/block.h"

SpreadQuad *spread_lobpcg(const SpreadCsr *graph, const double *mass,
                          const SpreadEigenOptions *options, SpreadQuad *values, GError **error);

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
