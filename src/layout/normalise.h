/* One component's positions: normalising their translation, rotation and scale, and interpolating
 * them between levels. */
#pragma once

#include "core/geometry.h"
#include "numeric/aggregation.h"

/* Moves the centroid to the origin, and returns the root mean square distance from it. */
double spread_centre_points(SpreadPoint *position, int n);

void spread_scale_points(SpreadPoint *position, int n, double x_factor, double y_factor);

/* Zero for a graph without edges. */
double spread_mean_edge_length(const SpreadCsr *graph, const SpreadPoint *position);

/* Centres the points and makes their principal axis horizontal. Without a clear axis, as in a
 * square mesh, the rotation minimises the area of the bounding box. */
void spread_normalise_rotation(SpreadPoint *position, int n);

/* The root mean square radius of a disc large enough for the nodes and their spacing. `size` is
 * indexed through `nodes`, and is NULL for dots. */
double spread_min_rms_radius(const SpreadPoint *size, const int *nodes, int n);

/* New positions for level `to`, from those of level `from`, which is no finer. */
SpreadPoint *spread_interpolate_points(const SpreadHierarchy *hierarchy,
                                       const SpreadPoint *position, int from, int to);
