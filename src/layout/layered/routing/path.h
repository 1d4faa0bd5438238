/* Builds a spline from lines and curves. */
#pragma once

#include "geometry/spline.h"

typedef struct {
    SpreadSpline *points;
    gboolean ends_straight; /* its last piece is a line */
} SpreadPath;

void spread_path_start(SpreadPath *path, SpreadPoint point);

/* Extends the last piece instead if it is collinear. */
void spread_path_line_to(SpreadPath *path, SpreadPoint end);

/* Adds a line instead if the control points are on it. */
void spread_path_curve_to(SpreadPath *path, SpreadPoint a, SpreadPoint b, SpreadPoint end);

/* Lines through n points, with the corners at all but the last rounded by at most `radius`. */
void spread_path_polyline_to(SpreadPath *path, const SpreadPoint *points, int n, double radius);
