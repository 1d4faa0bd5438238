#include "analysis/hierarchy.h"

#include "analysis/strong-components.h"

/* Dependency graphs that list indirect dependencies too have up to about six. */
#define MAX_EDGES_PER_NODE 8

static int largest_strong_component(const SpreadGraph *graph)
{
    g_autofree int *component = g_new(int, graph->n_nodes);
    int n =
        spread_strong_components(&spread_graph_incidence(graph, SPREAD_OUT)->neighbours, component);
    g_autofree int *size = g_new0(int, n);
    int largest = 0;
    for (int v = 0; v < graph->n_nodes; v++) {
        size[component[v]]++;
        largest = MAX(largest, size[component[v]]);
    }
    return largest;
}

gboolean spread_is_hierarchy(const SpreadGraph *graph)
{
    return graph->directed && graph->n_edges > 0 &&
           graph->n_edges <= (gint64)MAX_EDGES_PER_NODE * graph->n_nodes &&
           2 * largest_strong_component(graph) <= graph->n_nodes;
}
