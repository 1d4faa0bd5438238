/* Moves of single nodes, which a field of shifts cannot make: it never takes one through others. */
#pragma once

#include "density/multigrid/plan.h"

/* Moves every node half-way to where its edges pull it. This smooths out tangles,
 * but ignores the density. */
void spread_plan_loosen(SpreadPlan *plan);

/* Lets each node change places with one of like size near where its edges pull it, if that lowers
 * the cost. The density stays much as it was. O(n log n + edges). */
void spread_plan_exchange(SpreadPlan *plan);

/* What the correction lowers: each edge costs its weight times half its squared length up to the
 * spacing, and a constant rate beyond. Lengths are in spacings. */
double spread_plan_cost(const SpreadPlan *plan);
