/* From nodes to the system on a grid, and from its solution back to the nodes. The system measures
 * lengths in a unit such that a square's area is 1. */
#pragma once

#include "density/multigrid/density-grid.h"
#include "density/multigrid/system.h"

/* Fills in a system of the grid's shape, with u = 0 and λ = 0. `attraction` scales l: 1 shortens
 * the edges, and 0 only preserves them. Returns σ, by which the energy has been divided. */
double spread_system_linearise(SpreadConstraintSystem *system, const SpreadDensityGrid *grid,
                               double attraction);

/* Limits each grid point's shift to one square, within which the linearisation is valid. */
void spread_system_limit_shifts(SpreadConstraintSystem *system, const SpreadDensityGrid *grid);

/* The point, displaced by the interpolated shifts. */
SpreadPoint spread_system_displace(const SpreadConstraintSystem *system,
                                   const SpreadDensityGrid *grid, SpreadPoint point);
