/* Completes a drawing's routes: the part that `route` and rerouting share. */
#pragma once

#include "route/route-edges.h"

/* The obstacles that make one of these routes wrong. A layout that takes an edge across a cluster
 * has done so to save crossings, so only a node does that to its routes. */
static inline SpreadObstacleKind spread_routes_forbidden_obstacles(const SpreadRoutes *routes)
{
    return routes->origin == SPREAD_ROUTES_FROM_OBSTACLES
               ? SPREAD_OBSTACLE_NODE | SPREAD_OBSTACLE_CLUSTER
               : SPREAD_OBSTACLE_NODE;
}

/* Routes the `edges` (an array of int) as spread_route_edges() does, places every label that has no
 * position, and then takes the new routes round those labels. Bundled edges stay as they are.
 *
 * `drawing` and its routes are unshared. For each route that it sets, it records a
 * SpreadRouteChange in `changes`, by edge. Returns the SpreadLabel that it placed, or NULL if
 * cancelled. */
GArray *spread_complete_routes(SpreadDrawing *drawing, const GArray *edges, guint8 *changes,
                               SpreadJob *job, GError **error);
