/* Poisson's equation on a grid of unit cells, by multigrid. */
#pragma once

#include "numeric/scalar-grid.h"

/* The weights of a pair of Jacobi sweeps. They are Chebyshev's for the modes that the next grid
 * cannot represent, and damp each of those to 0.22 or less. */
#define SPREAD_POISSON_FIRST_WEIGHT 0.5617F
#define SPREAD_POISSON_SECOND_WEIGHT 1.3895F

/* The coarser grids for one size of problem. */
typedef struct SpreadPoisson SpreadPoisson;

/* Any size is solved, but only those of spread_poisson_size() are solved quickly. */
SpreadPoisson *spread_poisson_new(int width, int height);
void spread_poisson_free(SpreadPoisson *poisson);

/* Brings `u` nearer to the solution of ∇²u = f by one V-cycle, which divides the error by six to
 * ten, and fills its ghost cells. With Neumann boundaries `f` must sum to zero. */
void spread_poisson_cycle(SpreadPoisson *poisson, SpreadScalarGrid *u, const SpreadScalarGrid *f,
                          SpreadBoundaryCondition boundary);

/* A size that halves down to a few cells: at least `longer` cells along the longer side, and as
 * near the shape `aspect` (width over height) as that allows. */
void spread_poisson_size(int longer, double aspect, int *width, int *height);

static inline gboolean spread_poisson_coarsens(int width, int height)
{
    return width % 2 == 0 && height % 2 == 0 && MAX(width, height) > 2;
}

/* How many pairs of sweeps solve a grid that does not coarsen. */
static inline int spread_poisson_final_pairs(int width, int height)
{
    return 1 + MAX(width, height) * MAX(width, height) / 2;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadPoisson, spread_poisson_free)
