/* Breaking cycles. Both functions number the nodes so that turning every edge to run from the
 * lower number to the higher leaves no cycle, in O(n + m). The caller frees the result. */
#pragma once

#include "core/csr.h"

/* Turns only the edges that lead back in a depth-first search in the order of the file, as dot
 * does (Gansner, Koutsofios, North and Vo, "A technique for drawing directed graphs"). So an
 * acyclic graph keeps every direction, and a program's loops close upwards. */
int *spread_break_cycles(int n, const SpreadEdge *edges, int n_edges);

/* For edges with no direction of their own: they lead away from each component's first node, and
 * directed paths stay short. */
int *spread_choose_directions(const SpreadCsr *csr);
