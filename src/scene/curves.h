/* The shapes of a scene's edges and boxes as cubic Béziers, for picking and highlighting. */
#pragma once

#include "geometry/spline.h"
#include "scene/scene.h"

/* The control points of an edge between dots that is a loop or has a route, else NULL. A loop's
 * are written to `loop`. */
const SpreadPoint *spread_scene_edge_curve(const SpreadScene *scene, int edge, SpreadPoint loop[4],
                                           int *n_points);

/* A point on the line along which a curve reaches its last point, from a few times `distance`. */
SpreadPoint spread_curve_approach(const SpreadPoint *curve, int n_points, double distance);

/* Sets `path` to an implied edge between boxes: an arc from outline to outline. */
void spread_scene_implied_path(const SpreadScene *scene, int edge, SpreadSpline *path);

/* Appends an edge as the scene draws it, or would if it were not hidden. Not for a matrix. */
void spread_scene_append_edge_curves(const SpreadScene *scene, int edge, SpreadPaths *curves);

/* Appends the outline of a box if it has one, or else its bounding box. */
void spread_scene_append_box_curves(const SpreadScene *scene, int node, SpreadPaths *curves);
