/* Moves of single nodes, which a continuous displacement field cannot make. */
#pragma once

#include "density/multigrid/problem.h"

/* Moves every node half-way to its neighbours' weighted mean. Untangles, but ignores density. */
void spread_problem_smooth(SpreadLayoutProblem *problem);

/* Swaps each node with one of similar size near its optimal position, if that lowers the cost. The
 * density barely changes. O(n log n + edges). */
void spread_problem_swap_nodes(SpreadLayoutProblem *problem);

/* The solver's objective: each edge costs its weight times half its squared length up to the
 * spacing, and grows linearly beyond (a Huber loss). Lengths are in spacings. */
double spread_problem_cost(const SpreadLayoutProblem *problem);
