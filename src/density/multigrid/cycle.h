/* The V-cycle: relaxation on a grid, and a correction from all the coarser ones. */
#pragma once

#include "density/multigrid/system.h"

/* Derives H on the coarser grids. Call it after filling in a system. */
void spread_system_prepare(SpreadConstraintSystem *system);

/* Improves u and λ, with `sweeps` of relaxation before and after each coarse correction.
 * O(squares). */
void spread_system_cycle(SpreadConstraintSystem *system, int sweeps);
