/* Coarsening by weighted aggregation (Safro, Ron and Brandt): a node that is not a seed is divided
 * among the seeds next to it. Layouts, eigensolvers and orderings all use this hierarchy. */
#pragma once

#include "core/csr.h"

#include <gio/gio.h>

typedef struct {
    int max_parents;   /* r: among how many seeds a node may be divided */
    double coupling;   /* Q: a node with at most this fraction of its weight to seeds becomes one */
    double weak_edge;  /* ε: coarse edges under this fraction of both ends' weight are dropped */
    int coarsest_size; /* stop at this many nodes or fewer */
    guint64 seed;      /* breaks ties */
    double fill;       /* a level's maximum edges, as a multiple of the graph's; 0 for 3 */
    gboolean greedy;   /* numeric/greedy-aggregation.h instead, wherever it halves the nodes */
} SpreadAggregationOptions;

SpreadAggregationOptions spread_aggregation_defaults(void);

typedef struct {
    const SpreadCsr *graph;
    double *volume; /* its sum is the same on every level */

    /* The interpolation P from the next coarser level, by rows; NULL on the coarsest. Node i is the
     * fraction[k] of the coarse node parent[k], for k in parent_start[i] … parent_start[i + 1]. */
    int *parent_start;
    int *parent;
    float *fraction;
    guint8 *is_seed;
} SpreadHierarchyLevel;

typedef struct {
    SpreadHierarchyLevel *levels; /* the given graph first */
    int n_levels;
} SpreadHierarchy;

/* A node's parents come heaviest first, a seed's only parent is its coarse node, and coarse nodes
 * keep the order of their seeds. The coarsest level may be a single node, as a star's is.
 *
 * `graph` must outlive the result. `volume` may be NULL for all ones. A connected graph stays
 * connected and is reduced to `coarsest_size`; any other stops where its levels stop shrinking.
 * Returns NULL if cancelled. */
SpreadHierarchy *spread_hierarchy_new(const SpreadCsr *graph, const double *volume,
                                      const SpreadAggregationOptions *options,
                                      GCancellable *cancellable);
void spread_hierarchy_free(SpreadHierarchy *hierarchy);

/* fine = P · coarse, for `n_columns` interleaved values a node. */
void spread_level_interpolate(const SpreadHierarchyLevel *level, const double *coarse, double *fine,
                              int n_columns);

/* The same from levels[from] down to levels[to], into a new array. */
gpointer spread_interpolate_levels(const SpreadHierarchyLevel *levels, int from, int to,
                                   gconstpointer coarse, int n_columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadHierarchy, spread_hierarchy_free)
