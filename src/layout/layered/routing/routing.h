/* Spline routing of the edges of a layered drawing. */
#pragma once

#include "core/drawing.h"
#include "layout/layered/coordinates/coordinates.h"
#include "layout/layered/routing/path.h"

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

/* The corner of the control polygon at which an edge from a port of node v may turn aside. */
SpreadPoint spread_port_elbow(const SpreadLayeredCoordinates *coords, int v,
                              const SpreadPort *port);

/* The y of the control points next to a band on one side. */
double spread_control_y(const SpreadLayeredCoordinates *coords, int layer, SpreadSide side);

typedef struct SpreadSplineRouter SpreadSplineRouter;

SpreadSplineRouter *spread_spline_router_new(const SpreadLayeredCoordinates *coords);
void spread_spline_router_free(SpreadSplineRouter *router);

/* Edge e's unclipped spline in layer space, which lasts until the next call, and the centre of its
 * labels or SPREAD_NO_POINT. */
SpreadSpline *spread_spline_router_route(SpreadSplineRouter *router, int e, SpreadPoint *label);

/* Of the corners of an edge that goes round its node, in points. */
static inline double spread_corner_radius(const SpreadLayeredInput *input)
{
    return input->splines == SPREAD_SPLINES_CURVED ? 12 : 0;
}

/* What a node's loops take up beside it, and above and below it. */
typedef struct {
    double width, height;
    double enclosed; /* for spread_loop_clearance() */
} SpreadLoopSpace;

/* Draws loop e beyond `used`, and adds to that. Returns the centre of its labels. */
SpreadPoint spread_draw_loop(SpreadPath *path, const SpreadLayeredCoordinates *coords, int e,
                             SpreadLoopSpace *used);

/* Clips edge e's spline at the outlines of its nodes, or at its clusters, and for the arrowheads.
 * `ports` is the edge's pair, or NULL. The route points into `spline`. */
SpreadRoute spread_clip_route(const SpreadDrawing *drawing, int e, const SpreadPort *ports,
                              SpreadSpline *spline);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSplineRouter, spread_spline_router_free)
