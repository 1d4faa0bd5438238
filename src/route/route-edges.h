/* Routes a list of edges, in parallel. Each is routed independently of the others. */
#pragma once

#include "core/method.h"
#include "route/obstacles.h"

typedef enum {
    SPREAD_ROUTE_KEPT,
    SPREAD_ROUTE_STORED, /* the edge had no route, and is drawn as before */
    SPREAD_ROUTE_CHANGED,
} SpreadRouteChange;

/* Stores the routes of `edges`, an array of int, in `routes`, which is the unshared object of the
 * obstacles' drawing. An edge that has a route keeps it, and its labels, unless the new one passes
 * through less. Straight edges between dots need no route and get none. For each route that it
 * sets, it records a SpreadRouteChange in `changes`, by edge. Reports progress to `job`, and fails
 * only when cancelled. */
gboolean spread_route_edges(const SpreadObstacles *obstacles, const GArray *edges,
                            SpreadRoutes *routes, guint8 *changes, SpreadJob *job, GError **error);
