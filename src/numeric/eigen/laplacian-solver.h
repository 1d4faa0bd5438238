/* Solving L x = b for a connected graph, exactly or approximately. */
#pragma once

#include "numeric/eigen.h"
#include "numeric/eigen/block.h"

typedef struct SpreadLaplacianSolver SpreadLaplacianSolver;

/* A Cholesky factor or a multigrid cycle, as the options' `solver` says. */
SpreadLaplacianSolver *spread_laplacian_solver_new(const SpreadCsr *graph,
                                                   const SpreadEigenOptions *options,
                                                   GError **error);
void spread_laplacian_solver_free(SpreadLaplacianSolver *solver);

gboolean spread_laplacian_solver_is_exact(const SpreadLaplacianSolver *solver);

/* Each vector of b must sum to zero. The solutions are determined up to a constant. */
gboolean spread_laplacian_solver_apply(SpreadLaplacianSolver *solver, const SpreadQuad *b,
                                       SpreadQuad *x, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLaplacianSolver, spread_laplacian_solver_free)
