/* The springs and masses of the force layout, derived from the graph's attributes. */
#pragma once

#include "core/graph.h"

/* Hu's default of 1 compresses the periphery. On meshes, power grids and trees, 2 gives a fifth
 * less stress and fewer crossings; above it, dense graphs stick in local minima. */
#define SPREAD_DEFAULT_FALLOFF 2

/* Each non-empty cluster is an extra node, with a spring to each node and cluster directly inside
 * it. Cluster nodes follow the graph's nodes, outer before inner. */
typedef struct {
    const SpreadGraph *graph;
    const SpreadCsr *springs;
    double falloff;
    double effort; /* multiplies the numbers of steps and of starts */

    /* Each of these may be NULL. */
    float *length;               /* of each entry of `springs`: `len` in points, or 0 */
    SpreadPoint *edge_label;     /* of each entry of `springs`: the label's size, or zeros */
    SpreadPoint *size;           /* with boxes or clusters; nesting sets the clusters' sizes */
    int *cluster_node;           /* node of each node's innermost cluster, or -1 */
    int *cluster_subgraph;       /* of each cluster node, indexed from the first */
    const SpreadPoint *fixed_at; /* of the graph's nodes; x is NAN for a free node */

    SpreadCsr *owned_springs;
} SpreadForceModel;

/* Derives the rest from `graph`. The caller also sets `falloff`, `effort` and `fixed_at`. */
void spread_force_model_init(SpreadForceModel *model);
void spread_force_model_clear(SpreadForceModel *model);

double spread_force_model_mass(const SpreadForceModel *model, int node);

static inline gboolean spread_force_model_is_cluster(const SpreadForceModel *model, int node)
{
    return node >= model->graph->n_nodes;
}

static inline gboolean spread_force_model_is_fixed(const SpreadForceModel *model, int node)
{
    return model->fixed_at && node < model->graph->n_nodes && !isnan(model->fixed_at[node].x);
}
