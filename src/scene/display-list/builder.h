/* What the parts of spread_display_list_new() share. */
#pragma once

#include "core/graph.h"
#include "geometry/spline.h"
#include "scene/display-list/display-list.h"
#include "scene/display-list/occupancy-grid.h"

typedef struct {
    SpreadDisplayList *ink;
    const SpreadDrawing *drawing;
    const SpreadAppearance *appearance;
    const SpreadShapeTable *artwork;
    const SpreadClusterLayout *clusters;
    SpreadOwner owner; /* of the marks being made */
    int index;
    SpreadSpline *course, *strand; /* scratch */
    SpreadGround *ground;          /* NULL until a label has to look for room */
} SpreadInker;

static inline const SpreadShape *spread_inker_sketch(const SpreadInker *inker, int number)
{
    return spread_shape_table_get(inker->artwork, number);
}

/* Adds a mark with these points, and fills in its owner and bounds. */
void spread_inker_mark(SpreadInker *inker, SpreadPrimitive mark, const SpreadPoint *points,
                       int n_points);

/* Adds a sketch with its origin at `place`. */
void spread_inker_place(SpreadInker *inker, int sketch, SpreadPoint place);

/* The same for an arrowhead, turned to `heading` and in the edge's colours and width. */
void spread_inker_place_arrow(SpreadInker *inker, int sketch, SpreadPoint tip, SpreadPoint heading,
                              const SpreadPrimitive *style);

/* The same for a cluster's frame, stretched to `box`. */
void spread_inker_place_frame(SpreadInker *inker, int sketch, SpreadBox box);

/* Sets `course` to the edge's line, which stops short of any arrowheads, and finds their tips. */
void spread_inker_find_course(SpreadInker *inker, int edge, SpreadPoint tips[2]);

void spread_inker_draw_edge(SpreadInker *inker, int edge);
