/* A short polyline round the obstacles, by A* over a visibility graph that is never built.
 *
 * From each corner that it reaches, the search aims at the target. If an obstacle is in the way, it
 * aims at the two corners that bound the view of that obstacle instead, and so on. A segment is
 * tested only when it leaves the queue. So the cost depends on the obstacles near the path and not
 * on the size of the drawing, and nothing must be rebuilt when a node moves. The path is not always
 * the shortest. */
#pragma once

#include "route/obstacles.h"

typedef struct SpreadPathSearch SpreadPathSearch;

/* The workspace of one thread. No search considers more than `max_segments`, which is at least 2.
 */
SpreadPathSearch *spread_path_search_new(const SpreadObstacles *obstacles, int max_segments);
void spread_path_search_free(SpreadPathSearch *search);

/* Sets `polyline`, of SpreadPoint, to a path between the query's ends, and returns its length. If
 * it finds none within `max_length`, it returns INFINITY and leaves `polyline` unchanged. */
double spread_path_search_run(SpreadPathSearch *search, const SpreadObstacleQuery *query,
                              double max_length, GArray *polyline);
