/* Estimates the size of the layered graph without solving for the ranks. */
#include "analysis/components.h"
#include "core/buckets.h"
#include "layout/layered/cycles.h"
#include "layout/layered/layered.h"

/* A cluster's side takes about this fraction of the time of an edge of the same length. */
#define BORDER_COST 0.05

static int rank_span(const SpreadSubgraph *subgraph, const int *rank)
{
    int first = G_MAXINT, last = 0;
    for (int k = 0; k < subgraph->n_nodes; k++) {
        first = MIN(first, rank[subgraph->nodes[k]]);
        last = MAX(last, rank[subgraph->nodes[k]]);
    }
    return MAX(last - first, 0);
}

SpreadLayeredEstimate spread_layered_estimate(const SpreadGraph *graph)
{
    g_autofree int *number = spread_acyclic_order(graph->n_nodes, graph->edges, graph->n_edges);
    g_autofree int *rank =
        spread_estimate_ranks(graph->n_nodes, graph->edges, graph->n_edges, number);
    SpreadLayeredEstimate estimate = {0};
    gboolean has_labels = FALSE;
    for (int e = 0; e < graph->n_edges; e++) {
        const SpreadPoint *label_size = graph->appearance->edge_label_size;
        has_labels |= label_size && label_size[e].y > 0;
        estimate.work += MAX(ABS(rank[graph->edges[e].head] - rank[graph->edges[e].tail]), 1);
    }
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster)
            estimate.work += 2 * BORDER_COST * rank_span(&graph->subgraphs[s], rank);
    }
    estimate.work = graph->n_nodes + estimate.work * (has_labels ? 2 : 1);

    g_autofree int *component = g_new(int, graph->n_nodes);
    int n_components = spread_connected_components(graph->adjacency, component);
    g_auto(SpreadBuckets) members = spread_buckets_new(component, graph->n_nodes, n_components);
    g_autofree int *population = g_new0(int, graph->n_nodes);
    for (int k = 0; k < graph->n_nodes; k++) {
        /* A component has no more ranks than nodes, so each counts in its own part of the array. */
        int v = members.items[k];
        int width = ++population[members.start[component[v]] + rank[v]];
        estimate.width = MAX(estimate.width, width);
    }
    return estimate;
}
