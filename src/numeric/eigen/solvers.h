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

/* Centres x and turns it into its Ritz vectors; `lx` becomes L x. */
void spread_eigen_sort_out(const SpreadCsr *graph, const double *mass, SpreadQuad *x,
                           SpreadQuad *lx, SpreadQuad *values);

/* Tells the watcher. Returns FALSE, with `error` set, once cancelled. */
gboolean spread_eigen_report(const SpreadEigenOptions *options, const SpreadEigenStep *step,
                             GError **error);
