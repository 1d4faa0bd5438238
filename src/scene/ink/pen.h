/* What the parts of spread_ink_new() share. */
#pragma once

#include "io/dot/art/artwork.h"
#include "scene/ink/ink.h"
#include "scene/ink/path.h"

typedef struct {
    SpreadInk *ink;
    const SpreadDrawing *drawing;
    const SpreadArtwork *artwork;
    const SpreadClusterPlace *clusters;
    SpreadOwner owner; /* of the marks being made */
    int index;
    SpreadPath *course, *strand; /* scratch */
} SpreadPen;

static inline const SpreadSketch *spread_pen_sketch(const SpreadPen *pen, int number)
{
    return spread_artwork_sketch(pen->artwork, number);
}

/* Adds a mark with these points, and fills in its owner and bounds. */
void spread_pen_mark(SpreadPen *pen, SpreadMark mark, const SpreadPoint *points, int n_points);

/* Adds a sketch with its origin at `place`. */
void spread_pen_place(SpreadPen *pen, int sketch, SpreadPoint place);

/* The same for an arrowhead, turned to `heading` and in the edge's colours and width. */
void spread_pen_place_arrow(SpreadPen *pen, int sketch, SpreadPoint tip, SpreadPoint heading,
                            const SpreadMark *style);

/* The same for a cluster's frame, stretched to `box`. */
void spread_pen_place_frame(SpreadPen *pen, int sketch, SpreadBox box);

/* Sets `course` to the edge's line, which stops short of any arrowheads, and finds their tips. */
void spread_pen_find_course(SpreadPen *pen, int edge, SpreadPoint tips[2]);

void spread_pen_draw_edge(SpreadPen *pen, int edge);
