/* Cycle removal, and a quick ranking to judge it by. */
#pragma once

#include "core/csr.h"

/* Numbers the nodes so that the edges to reverse are those from a higher number to a lower. Only
 * edges on cycles are reversed. O(n + m log n). The caller frees the result. */
int *spread_acyclic_order(int n, const SpreadEdge *edges, int n_edges);

/* Ranks that are nearly as good as the simplex method's, with the edges directed by `number`.
 * O(n + m). The caller frees the result. */
int *spread_estimate_ranks(int n, const SpreadEdge *edges, int n_edges, const int *number);
