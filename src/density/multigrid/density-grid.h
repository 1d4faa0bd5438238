/* A grid over a problem's domain: the nodes' grid coordinates, and their density in each square. */
#pragma once

#include "core/buckets.h"
#include "density/multigrid/problem.h"

/* Limits on the squares along a side, and in total. */
#define SPREAD_MAX_GRID_SIDE 4096
#define SPREAD_MAX_GRID_SQUARES (1 << 20)

/* The side of the squares that measure overflow, in spacings. It is not a power of two times any
 * side that the solver uses, which would bias the measure. */
#define SPREAD_OVERFLOW_SQUARE 2.3

typedef struct {
    int width, height;
} SpreadGridShape;

/* A position in units of squares, from the grid's lower left corner. */
typedef struct {
    float x, y;
} SpreadGridCoords;

/* The square that contains a position, and the bilinear weights of its corners, row by row. */
typedef struct {
    int x, y;
    float weight[4];
} SpreadBilinearWeights;

typedef struct {
    const SpreadLayoutProblem *problem;
    SpreadGridShape shape;
    SpreadPoint square;       /* its size in points */
    double unit;              /* the side of a true square of that area */
    SpreadGridCoords *coords; /* of each node's centre */
    SpreadBuckets rows;       /* the nodes, by the row that contains their centre */
    float *density;           /* row by row */
    double max_height;        /* of a node, in points */
} SpreadDensityGrid;

/* The shape with that many squares along the domain's longer side, as nearly square as possible. */
SpreadGridShape spread_shape_for_side(SpreadBox domain, int longer_side);

/* The shape whose squares are that many spacings wide, or as near as the limits allow. */
SpreadGridShape spread_shape_for_spacing(const SpreadLayoutProblem *problem, double spacings);

SpreadDensityGrid *spread_density_grid_new(const SpreadLayoutProblem *problem);
void spread_density_grid_free(SpreadDensityGrid *grid);

/* Computes the density at the current positions, from each node's exact overlap with each
 * square. */
void spread_density_grid_measure(SpreadDensityGrid *grid, SpreadGridShape shape);

/* The fraction of the nodes' area that exceeds the capacity of the squares. */
double spread_density_grid_overflow(const SpreadDensityGrid *grid);

/* The same on a fixed grid of about five nodes per square. */
double spread_problem_overflow(const SpreadLayoutProblem *problem);

/* Points outside the domain are clamped to it. */
G_ALWAYS_INLINE static inline SpreadGridCoords
spread_density_grid_coords(const SpreadDensityGrid *grid, SpreadPoint p)
{
    double x = (p.x - grid->problem->domain.x0) / grid->square.x;
    double y = (p.y - grid->problem->domain.y0) / grid->square.y;
    return (SpreadGridCoords){x > 0 ? (float)MIN(x, grid->shape.width) : 0,
                              y > 0 ? (float)MIN(y, grid->shape.height) : 0};
}

G_ALWAYS_INLINE static inline SpreadBilinearWeights spread_bilinear(SpreadGridShape shape,
                                                                    SpreadGridCoords coords)
{
    int x = MIN((int)coords.x, shape.width - 1), y = MIN((int)coords.y, shape.height - 1);
    float s = coords.x - x, t = coords.y - y;
    return (SpreadBilinearWeights){x, y, {(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t}};
}

static inline gboolean spread_density_grid_is_large(const SpreadDensityGrid *grid)
{
    return grid->problem->graph->n >= SPREAD_MIN_PARALLEL_NODES;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDensityGrid, spread_density_grid_free)
