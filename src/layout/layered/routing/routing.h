/* The edges' curves. */
#pragma once

#include "layout/layered/plan.h"

/* Fills in `drawing->routes` for the edges. */
void spread_route_edges(const SpreadLayerPlan *plan, SpreadDrawing *drawing);

/* Whether an edge within a layer can go straight from node to node, and so needs no arch. */
gboolean spread_runs_level(const SpreadLayerPlan *plan, int e);

/* The two inner control points of a segment's curve: their x, by SpreadSide. */
typedef struct {
    double x[2];
} SpreadKnots;

/* One for each segment; the caller frees them. */
SpreadKnots *spread_place_knots(const SpreadLayerPlan *plan);

/* The y of the knots that are next to a band on one side. */
double spread_knot_row(const SpreadLayerPlan *plan, int layer, SpreadSide side);

/* Takes 3k + 1 control points from the centre of edge e's tail to that of its head. Cuts them back
 * to the nodes' outlines and to leave room for arrowheads, and makes them the edge's route. */
void spread_finish_route(SpreadDrawing *drawing, int e, SpreadPoint *points, int n_points);
