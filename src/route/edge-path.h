/* The path of an edge: its route, or else the shortest curve between the node outlines that its
 * ports and parallel edges allow. Edges between dots run from centre to centre. */
#pragma once

#include "core/drawing.h"
#include "geometry/spline.h"

/* Where an edge meets a node. */
typedef struct {
    const SpreadAppearance *appearance;
    int node;
    SpreadPoint centre;
    SpreadPoint point;     /* that the edge aims at */
    SpreadPoint direction; /* in which it must leave, or zero */
    SpreadBox box;         /* if not empty, the edge stops at this and not at the outline */
    gboolean clipped;
} SpreadAnchor;

/* Holds one edge at a time. */
typedef struct {
    const SpreadDrawing *drawing;
    const SpreadClusterLayout *clusters;
    int edge;
    const SpreadEdgeStyle *style;
    SpreadAnchor anchors[2]; /* set by spread_edge_path_begin() */
    SpreadSpline *spline;    /* once finished, it ends at the base of any arrowheads */
    SpreadPoint tips[2];     /* of the arrowheads, or else the ends of the spline */
} SpreadEdgePath;

/* Borrows both arguments. */
SpreadEdgePath spread_edge_path_new(const SpreadDrawing *drawing,
                                    const SpreadClusterLayout *clusters);
void spread_edge_path_clear(SpreadEdgePath *path);

/* Sets the finished spline and the tips of an edge, as it is drawn. */
void spread_edge_path_find(SpreadEdgePath *path, int edge);

/* The steps of that for an edge with no route. A router replaces the second. */
void spread_edge_path_begin(SpreadEdgePath *path, int edge);
void spread_edge_path_set_span(SpreadEdgePath *path, double bow);
/* `side` is a unit vector. It is ignored where ports decide the side. */
void spread_edge_path_set_loop(SpreadEdgePath *path, SpreadPoint side);
void spread_edge_path_finish(SpreadEdgePath *path);

/* The direction in which the finished path arrives at one of its ends. */
SpreadPoint spread_edge_path_end_direction(const SpreadEdgePath *path, SpreadEdgeEnd end);

/* For a graph of dots, a style with one strand and nothing else. */
const SpreadEdgeStyle *spread_edge_style(const SpreadGraph *graph, int edge);

/* Whether the edge is neither hidden nor invisible. */
static inline gboolean spread_edge_is_drawn(const SpreadDrawing *drawing, int edge)
{
    return !spread_drawing_hides_edge(drawing, edge) &&
           spread_edge_style(drawing->graph, edge)->n_strands > 0;
}

static inline gboolean spread_anchor_has_direction(const SpreadAnchor *anchor)
{
    return anchor->direction.x != 0 || anchor->direction.y != 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadEdgePath, spread_edge_path_clear)
