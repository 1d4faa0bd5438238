/* From nodes to the system on a grid, and from its solution back to the nodes. The system measures
 * lengths in a unit such that a square's area is 1. */
#pragma once

#include "density/multigrid/cover.h"
#include "density/multigrid/system.h"

/* Fills in a system of the cover's size, with u = 0 and λ = 0. `pull` scales l: 1 shortens the
 * edges, and 0 only keeps them as they are. Returns σ, by which the energy has been divided. */
double spread_system_linearise(SpreadSystem *system, const SpreadCover *cover, double pull);

/* Shortens the shift of each grid point to at most a square, as far as linearising holds. */
void spread_system_limit_shifts(SpreadSystem *system, const SpreadCover *cover);

/* Where the shifts carry a point. */
SpreadPoint spread_system_carry(const SpreadSystem *system, const SpreadCover *cover,
                                SpreadPoint point);
