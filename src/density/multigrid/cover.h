/* A grid laid over a plan: where each node is on it, and how much of each square they cover. */
#pragma once

#include "density/multigrid/plan.h"

/* The most squares along a side, and in all. */
#define SPREAD_MAX_GRID_SIDE 4096
#define SPREAD_MAX_GRID_SQUARES (1 << 20)

typedef struct {
    int width, height;
} SpreadGridSize;

/* A place on the grid, in squares from its lower left corner. */
typedef struct {
    float x, y;
} SpreadSpot;

/* The square that holds a spot, and the bilinear shares of its corners, row by row. */
typedef struct {
    int x, y;
    float share[4];
} SpreadCorners;

typedef struct {
    const SpreadPlan *plan;
    SpreadGridSize grid;
    SpreadPoint square; /* its size in points */
    double unit;        /* the side of a true square of that area */
    SpreadSpot *spot;   /* of each node's centre */
    int *row_start;     /* the centres in row y are of nodes[row_start[y] … row_start[y + 1]) */
    int *nodes;
    float *density; /* row by row */
    double tallest; /* the greatest height of a node, in points */
} SpreadCover;

/* The grid over a frame with that many squares along its longer side, as square as they can be. */
SpreadGridSize spread_grid_of_side(SpreadBox frame, int longer_side);

/* The grid whose squares are that many spacings wide, or as near as the limits allow. */
SpreadGridSize spread_grid_of_spacing(const SpreadPlan *plan, double spacings);

SpreadCover *spread_cover_new(const SpreadPlan *plan);
void spread_cover_free(SpreadCover *cover);

/* Measures the plan as it now stands, by the exact overlap of each node with each square. */
void spread_cover_measure(SpreadCover *cover, SpreadGridSize grid);

/* The share of the nodes' area that is more than their squares hold. */
double spread_cover_overflow(const SpreadCover *cover);

/* For a point outside the frame, the nearest spot within. */
G_ALWAYS_INLINE static inline SpreadSpot spread_cover_spot(const SpreadCover *cover, SpreadPoint p)
{
    double x = (p.x - cover->plan->frame.x0) / cover->square.x;
    double y = (p.y - cover->plan->frame.y0) / cover->square.y;
    return (SpreadSpot){x > 0 ? (float)MIN(x, cover->grid.width) : 0,
                        y > 0 ? (float)MIN(y, cover->grid.height) : 0};
}

G_ALWAYS_INLINE static inline SpreadCorners spread_corners(SpreadGridSize grid, SpreadSpot spot)
{
    int x = MIN((int)spot.x, grid.width - 1), y = MIN((int)spot.y, grid.height - 1);
    float s = spot.x - x, t = spot.y - y;
    return (SpreadCorners){x, y, {(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t}};
}

static inline gboolean spread_cover_is_large(const SpreadCover *cover)
{
    return cover->plan->graph->n >= SPREAD_MANY_NODES;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadCover, spread_cover_free)
