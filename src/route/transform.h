/* Copies of a drawing's routes for other positions of its nodes. No obstacles are considered. */
#pragma once

#include "core/drawing.h"

/* Whether two nodes have moved by the same vector from `previous` to `moved`. */
gboolean spread_nodes_moved_alike(const SpreadDrawing *moved, const SpreadDrawing *previous, int a,
                                  int b);

/* The routes of `previous`, which has some, for the positions of `moved`. An edge or cluster whose
 * nodes have all moved alike is translated, and bundled edges are deformed with their ends. The
 * other edges and clusters, and the edges that `moved` hides, get nothing. O(n + points). */
SpreadRoutes *spread_routes_follow_nodes(const SpreadDrawing *moved, const SpreadDrawing *previous);

/* A new drawing whose distances between nodes are `factor` times as long, about the same centre.
 * Any curves are scaled too, and still meet their nodes; labels lose their positions, and edges
 * that end at a cluster their routes. */
SpreadDrawing *spread_drawing_scaled(const SpreadDrawing *drawing, double factor);
