/* The V-cycle: relaxation on a grid, and a correction from all the coarser ones. */
#pragma once

#include "density/multigrid/system.h"

/* Call this once a system has been filled in: it derives H on the coarser grids. */
void spread_system_prepare(SpreadSystem *system);

/* Improves u and λ, with `sweeps` of relaxation before and after each coarse correction. Takes time
 * in proportion to the number of squares. */
void spread_system_cycle(SpreadSystem *system, int sweeps);
