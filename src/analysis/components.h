/* Connected components. O(n + m). */
#pragma once

#include "core/csr.h"

/* Counts the components. `component`, if given, gets each node's; they are numbered in the order of
 * their first nodes. */
int spread_connected_components(const SpreadCsr *graph, int *component);
