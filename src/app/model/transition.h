/* Carries positions between drawings of different parts of one graph. O(nodes of the graph). */
#pragma once

#include "core/drawing.h"

/* A drawing of `graph` with each node where `from` shows it. A collapsed group is at the centroid
 * of its members, and a node that `from` hides is near its neighbours. NULL if the two have no node
 * in common. */
SpreadDrawing *spread_transfer_positions(const SpreadDrawing *from, const SpreadGraph *graph);

/* The positions of `to`, except that the nodes which `from` also shows are where they are there:
 * the start of an animation from one to the other. */
SpreadDrawing *spread_transition_start(const SpreadDrawing *from, const SpreadDrawing *to);

/* spread_align() for a `reference` that may show another part of the graph. */
SpreadDrawing *spread_align_across(const SpreadDrawing *drawing, const SpreadDrawing *reference);

/* The position in `to` of the node nearest to `point` in `from`, among those that both show; or
 * SPREAD_NO_POINT. */
SpreadPoint spread_corresponding_point(const SpreadDrawing *from, SpreadPoint point,
                                       const SpreadDrawing *to);
