/* Strongly connected components, by Tarjan, "Depth-first search and linear graph algorithms", with
 * an explicit stack. O(n + m). */
#pragma once

#include "core/csr.h"

/* Counts the components of the directed graph whose out-neighbours are `successors`, and gives each
 * node's in `component`. An edge between two components leads to the one with the lower number. */
int spread_strong_components(const SpreadCsr *successors, int *component);
