/* The stages of the placement layout. */
#pragma once

#include "core/buckets.h"
#include "core/method.h"
#include "density/multigrid/driver.h"
#include "numeric/aggregation.h"

/* A circuit's nets as edges whose total length follows the half-perimeter wire length. NULL for a
 * graph without nets. */
SpreadCsr *spread_net_model_new(const SpreadGraph *graph);

typedef struct {
    const int *nodes;
    int n_nodes;
    double volume;
    SpreadBox box;
} SpreadComponentRegion;

typedef struct {
    SpreadBuckets components;
    SpreadComponentRegion *regions; /* the largest first */
    int *index;                     /* of each node within its component */
} SpreadComponentRegions;

/* Tiles the domain with one rectangle per component, in proportion to its volume. The graph is not
 * empty, and volumes are positive. */
SpreadComponentRegions *spread_regions_new(const SpreadCsr *graph, const double *volume,
                                           SpreadBox domain);
void spread_regions_free(SpreadComponentRegions *regions);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadComponentRegions, spread_regions_free)

/* `n_starts` consecutive layouts of a connected level, each spread over the domain. O(n³), so only
 * for some dozens of nodes. */
SpreadPoint *spread_initial_layouts_new(const SpreadHierarchyLevel *level, SpreadBox domain,
                                        int n_starts, guint64 seed);

/* Moves every node half-way to its neighbours' weighted mean. Untangles, but ignores density. */
void spread_problem_smooth(SpreadLayoutProblem *problem);

/* Swaps each node with one of similar size near its optimal position, if that lowers the cost. The
 * density barely changes. O(n log n + edges). */
void spread_problem_swap_nodes(SpreadLayoutProblem *problem);

/* The solver's objective: each edge costs its weight times half its squared length up to the
 * spacing, and grows linearly beyond (a Huber loss). Lengths are in spacings. */
double spread_problem_cost(const SpreadLayoutProblem *problem);

typedef struct {
    int trials; /* initial layouts of the coarsest level */
    int passes; /* corrections of each level */
} SpreadPlacementEffort;

typedef struct {
    const SpreadCsr *graph;
    const double *volume; /* may be NULL */
    SpreadBox domain;
    SpreadPlacementEffort effort;
    const SpreadJob *job; /* for the fill, the seed and cancellation */

    /* As in SpreadMultigridOptions, but with the progress of the whole cycle. Level 0 is the input
     * graph. `position` has all its nodes, and is NULL unless `observed`. */
    gboolean (*report)(const SpreadStepReport *step, int level, const SpreadPoint *position,
                       gpointer data, GError **error);
    gpointer data;
    gboolean observed;
} SpreadPlacementOptions;

/* Returns the positions, or NULL if cancelled or if `report` fails. */
SpreadPoint *spread_place_connected(const SpreadPlacementOptions *options, GError **error);
