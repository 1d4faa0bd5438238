/* What a graph's file asks of the force layout, as springs and masses. */
#pragma once

#include "core/graph.h"

/* Each cluster with members is one more node, its hub, with a spring to each node and cluster
 * directly inside it. Hubs come after the graph's own nodes, and outer ones before inner. */
typedef struct {
    const SpreadGraph *graph;
    const SpreadCsr *springs;

    /* Each of these may be NULL. */
    float *length;              /* beside the springs' entries: `len` in points, or 0 */
    SpreadPoint *edge_label;    /* beside them too: the size of its label, or zeros */
    SpreadPoint *size;          /* with boxes or clusters; a hub's is filled in with its box */
    int *hub;                   /* of the innermost cluster round each node, or -1 */
    SpreadPoint *cluster_label; /* of each hub, counting from the first */
    const SpreadPoint *given;   /* for the graph's own nodes: where each must be, or x = NAN */

    SpreadCsr *own_springs;
} SpreadForceModel;

void spread_force_model_init(SpreadForceModel *model, const SpreadGraph *graph,
                             const SpreadPoint *given);
void spread_force_model_clear(SpreadForceModel *model);

double spread_force_model_mass(const SpreadForceModel *model, int node);

static inline gboolean spread_force_model_is_hub(const SpreadForceModel *model, int node)
{
    return node >= model->graph->n_nodes;
}

static inline gboolean spread_force_model_is_fixed(const SpreadForceModel *model, int node)
{
    return model->given && node < model->graph->n_nodes && !isnan(model->given[node].x);
}
