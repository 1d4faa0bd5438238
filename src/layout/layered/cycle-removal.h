/* Cycle removal. Both functions number the nodes so that directing every edge from the lower number
 * to the higher gives an acyclic graph, in O(n + m). The caller frees the result. */
#pragma once

#include "core/csr.h"

/* Reverses only the back edges of a depth-first search in file order, as dot does (Gansner,
 * Koutsofios, North and Vo, "A technique for drawing directed graphs"). An acyclic graph is
 * unchanged, and the loops of a control-flow graph close upwards. */
int *spread_break_cycles(int n, const SpreadEdge *edges, int n_edges);

/* For undirected graphs: edges point away from each component's first node, and directed paths stay
 * short. */
int *spread_orient_edges(const SpreadCsr *csr);
