/* The edges' curves. */
#pragma once

#include "layout/layered/plan.h"

/* Fills in `drawing->routes` for the edges. */
void spread_route_edges(const SpreadLayerPlan *plan, SpreadDrawing *drawing);

typedef struct {
    double (
        *knot_x)[2]; /* each segment's two inner control points, by the SpreadSide of their end */
    double (*joint_y)[2]; /* each band's: where the curves of the gap on either side end */
} SpreadCourses;

SpreadCourses *spread_courses_new(const SpreadLayerPlan *plan);
void spread_courses_free(SpreadCourses *courses);

/* The stretch round each vertex that is clear of all other boxes in its band. */
typedef struct {
    double low, high;
} SpreadStretch;

void spread_place_knots(const SpreadLayerPlan *plan, const SpreadStretch *clear,
                        SpreadCourses *courses);

SpreadPoint spread_knot(const SpreadLayerPlan *plan, const SpreadCourses *courses, int segment,
                        SpreadSide end);

/* The control points, from the top, of the curve of a segment that is not an apex's. */
void spread_segment_curve(const SpreadLayerPlan *plan, const SpreadCourses *courses, int segment,
                          SpreadPoint control[4]);

/* The y of the knots that are next to a band on one side. */
double spread_knot_row(const SpreadLayerPlan *plan, int layer, SpreadSide side);

/* Takes 3k + 1 control points from the centre of edge e's tail to that of its head. Cuts them back
 * to the nodes' outlines and to leave room for arrowheads, and makes them the edge's route. */
void spread_finish_route(SpreadDrawing *drawing, int e, SpreadPoint *points, int n_points,
                         SpreadPoint label);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadCourses, spread_courses_free)
