/* Routes one edge: directly if nothing is in the way, or else by a search and smoothing. */
#pragma once

#include "route/path-search.h"
#include "route/smoothing.h"

/* The workspace of one thread. */
typedef struct {
    const SpreadObstacles *obstacles;
    SpreadEdgePath path; /* the result */
    SpreadPathSearch *search;
    GArray *polyline;
    gboolean keeps_corners; /* the graph asks for straight lines */
} SpreadEdgeRouter;

/* `max_segments` is as for spread_path_search_new(). */
SpreadEdgeRouter spread_edge_router_new(const SpreadObstacles *obstacles, int max_segments);
void spread_edge_router_clear(SpreadEdgeRouter *router);

/* Sets the finished `path`. Returns whether it goes round anything; if not, the direct path is
 * clear or there is no way round. */
gboolean spread_edge_router_run(SpreadEdgeRouter *router, int edge, SpreadLane lane);
