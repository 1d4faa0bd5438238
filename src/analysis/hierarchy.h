/* Whether the directions of a graph's edges form a hierarchy, as dependencies do. */
#pragma once

#include "core/graph.h"

/* True of a sparse directed graph in which no strong component has over half of the nodes.
 * O(n + m). */
gboolean spread_is_hierarchy(const SpreadGraph *graph);
