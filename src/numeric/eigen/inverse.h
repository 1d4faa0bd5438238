/* Solving L x = b for a connected graph, exactly or approximately. */
#pragma once

#include "numeric/eigen.h"
#include "numeric/eigen/block.h"

typedef struct SpreadInverse SpreadInverse;

/* A Cholesky factor or a multigrid cycle, as the options' `solver` says. */
SpreadInverse *spread_inverse_new(const SpreadCsr *graph, const SpreadEigenOptions *options,
                                  GError **error);
void spread_inverse_free(SpreadInverse *inverse);

gboolean spread_inverse_is_exact(const SpreadInverse *inverse);

/* Each vector of b must sum to zero. The solutions are determined up to a constant. */
gboolean spread_inverse_apply(SpreadInverse *inverse, const SpreadQuad *b, SpreadQuad *x,
                              GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadInverse, spread_inverse_free)
