/* The input of the multigrid solver: rectangles joined by edges, within a domain. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

/* A pass over fewer nodes is faster on one thread. */
#define SPREAD_MIN_PARALLEL_NODES 500

/* Borrows its arrays, except the last two. */
typedef struct {
    const SpreadCsr *graph;
    SpreadBox domain; /* has a positive area */
    SpreadPoint *position;
    const SpreadPoint *size;
    const guint8 *pinned;   /* may be NULL */
    SpreadCsr *owned_graph; /* spread_problem_clear() frees these two */
    SpreadPoint *owned_size;
} SpreadLayoutProblem;

/* The distance between neighbours if the nodes filled the domain as a square lattice. */
double spread_problem_spacing(const SpreadLayoutProblem *problem);

/* Square sizes for n nodes, in proportion to `volume` (NULL for equal), with a total of `area`. */
SpreadPoint *spread_square_sizes(int n, const double *volume, double area);

/* The position nearest to `wanted` at which the node is inside the domain. */
static inline SpreadPoint spread_problem_clamp(const SpreadLayoutProblem *problem, int node,
                                               SpreadPoint wanted)
{
    SpreadBox domain = problem->domain;
    double x = MIN(problem->size[node].x, spread_box_width(domain)) / 2;
    double y = MIN(problem->size[node].y, spread_box_height(domain)) / 2;
    return (SpreadPoint){CLAMP(wanted.x, domain.x0 + x, domain.x1 - x),
                         CLAMP(wanted.y, domain.y0 + y, domain.y1 - y)};
}

static inline gboolean spread_problem_is_pinned(const SpreadLayoutProblem *problem, int node)
{
    return problem->pinned && problem->pinned[node];
}

/* The weighted mean of the edges' squared lengths, in units of the spacing; 0 without edges. */
double spread_problem_energy(const SpreadLayoutProblem *problem);
