/* What the multigrid correction works on: rectangles tied by edges, within a frame. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

/* A pass over fewer nodes than this is not worth sharing between threads. */
#define SPREAD_MANY_NODES 500

/* Borrows all its arrays. */
typedef struct {
    const SpreadCsr *graph;
    SpreadBox frame; /* has a positive area */
    SpreadPoint *position;
    const SpreadPoint *size;
    const guint8 *pinned; /* may be NULL */
} SpreadPlan;

/* The distance between neighbours if the nodes filled the frame as a square lattice. */
double spread_plan_spacing(const SpreadPlan *plan);

/* Squares for n nodes, in proportion to `volume` (NULL for all alike), that cover `area` in all. */
SpreadPoint *spread_square_sizes(int n, const double *volume, double area);

/* The nearest place to `wanted` at which the node lies within the frame. */
static inline SpreadPoint spread_plan_clamp(const SpreadPlan *plan, int node, SpreadPoint wanted)
{
    SpreadBox frame = plan->frame;
    double x = MIN(plan->size[node].x, spread_box_width(frame)) / 2;
    double y = MIN(plan->size[node].y, spread_box_height(frame)) / 2;
    return (SpreadPoint){CLAMP(wanted.x, frame.x0 + x, frame.x1 - x),
                         CLAMP(wanted.y, frame.y0 + y, frame.y1 - y)};
}

static inline gboolean spread_plan_is_pinned(const SpreadPlan *plan, int node)
{
    return plan->pinned && plan->pinned[node];
}

/* Shrinks the drawing by half a node all round, so that nodes whose centres are in the frame come
 * to lie within it. Clamping them instead would press those near a wall into one row. */
void spread_plan_inset(SpreadPlan *plan);

/* Brings the nodes within the frame, and moves those that share a point at random: they
 * would otherwise never part. */
void spread_plan_jitter(SpreadPlan *plan, guint64 seed);

/* The weighted mean of the edges' squared lengths, in units of the spacing; 0 without edges. */
double spread_plan_energy(const SpreadPlan *plan);

/* The share of the nodes' area that is in excess, on a grid of about five nodes to a square. */
double spread_plan_overflow(const SpreadPlan *plan);
