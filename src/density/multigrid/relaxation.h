/* Window relaxation: the smoother of the V-cycle, and its exact solver on the smallest grids. */
#pragma once

#include "density/multigrid/system.h"

/* Whether one window covers the grid, so that one sweep solves the system. */
gboolean spread_system_is_one_window(const SpreadConstraintSystem *system);

/* One sweep: solves every window of three staggered tilings. */
void spread_system_relax(SpreadConstraintSystem *system);
