/* The stages of groups.h. They fail only when cancelled. */
#pragma once

#include "core/method.h"

typedef struct {
    SpreadPoint centre;
    double radius;
    SpreadPoint anchor; /* the centroid of the group's pinned nodes; x is NAN if it has none */
    double scatter; /* of its nodes in the start: their root mean square distance from `centre` */
} SpreadGroupDisc;

/* Lays out each component of `within`, which has the nodes of the job's graph, in a disc of radius
 * 1 about the origin. */
gboolean spread_force_fill_discs(SpreadJob *job, const SpreadCsr *within, SpreadPoint *position,
                                 GError **error);

/* Moves the discs, which are the nodes of `quotient`, until they are close together with a gap
 * between any two. Adjacent ones stay near each other, and each near its anchor. Lengths are in
 * points, for nodes about SPREAD_EDGE_LENGTH apart. */
gboolean spread_force_place_discs(SpreadJob *job, const SpreadCsr *quotient, SpreadGroupDisc *discs,
                                  GError **error);
