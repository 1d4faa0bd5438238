/* Spline routing of the edges of a layered drawing. */
#pragma once

#include "core/drawing.h"
#include "geometry/spline.h"
#include "layout/layered/coordinates/coordinates.h"

/* The finished drawing, with routes and cluster boxes. */
SpreadDrawing *spread_layered_drawing_new(const SpreadLayeredCoordinates *coords);

/* Both arrays' pairs are indexed by SpreadSide. */
typedef struct {
    double (*control_x)[2]; /* of each segment: its two inner control points */
    double (*joint_y)[2];   /* of each band: where the curves from either side end */
} SpreadSegmentCurves;

SpreadSegmentCurves spread_segment_curves_new(const SpreadLayeredCoordinates *coords);
void spread_segment_curves_clear(SpreadSegmentCurves *curves);

/* The x interval around a vertex that is free of all other boxes in its band. */
typedef struct {
    double low, high;
} SpreadFreeRange;

void spread_place_controls(const SpreadLayeredCoordinates *coords, const SpreadFreeRange *range,
                           SpreadSegmentCurves *curves);

SpreadPoint spread_control_point(const SpreadLayeredCoordinates *coords,
                                 const SpreadSegmentCurves *curves, int segment, SpreadSide end);

/* The control points, from the top, of the curve of a segment that is not an apex's. */
void spread_segment_curve(const SpreadLayeredCoordinates *coords, const SpreadSegmentCurves *curves,
                          int segment, SpreadPoint control[4]);

/* The y of the control points next to a band on one side. */
double spread_control_y(const SpreadLayeredCoordinates *coords, int layer, SpreadSide side);

/* Clips `spline`, which runs from the centre of edge e's tail to that of its head, at the nodes'
 * outlines and for the arrowheads, and stores it as the edge's route. */
void spread_clip_and_set_route(SpreadDrawing *drawing, int e, SpreadSpline *spline,
                               SpreadPoint label);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadSegmentCurves, spread_segment_curves_clear)
