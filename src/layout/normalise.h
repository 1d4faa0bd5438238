/* Turning and scaling the layout of one component. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

/* Moves the centroid to the origin, and returns the root mean square distance from it. */
double spread_centre_points(SpreadPoint *position, int n);

void spread_scale_points(SpreadPoint *position, int n, double x_factor, double y_factor);

/* Zero for a graph without edges. */
double spread_mean_edge_length(const SpreadCsr *graph, const SpreadPoint *position);

/* Centres the points and turns their long axis horizontal. Those without a clear axis, such as a
 * square mesh, are turned to have the least bounding box. */
void spread_turn_level(SpreadPoint *position, int n);

/* The root mean square radius of a disc that holds the nodes with room to spare.
 * `size` is indexed through `nodes`, and is NULL for dots. */
double spread_roomy_radius(const SpreadPoint *size, const int *nodes, int n);
