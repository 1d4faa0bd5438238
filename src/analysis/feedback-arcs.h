/* An order of a directed graph's nodes in which few edges point backwards, by Eades, Lin and Smyth,
 * "A fast and effective heuristic for the feedback arc set problem". O(n + m log n). */
#pragma once

#include "core/graph.h"

/* Each node's place in the order, from 0, counting only the edges marked in `counted`. Without
 * cycles the order is topological. The caller frees the result. */
int *spread_feedback_arc_order(const SpreadGraph *graph, const guint8 *counted);
