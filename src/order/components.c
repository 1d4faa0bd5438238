/* Components are concatenated in the order of their first nodes: interleaving lowers no cost. */
#include "order/components.h"

#include "analysis/components.h"
#include "core/buckets.h"

/* In points. */
#define DOT_DIAMETER 6.0
#define GAP 4.0

SpreadDrawing *spread_order_drawing(const SpreadGraph *graph, const int *order)
{
    int *copy = g_new(int, MAX(graph->n_nodes, 1));
    g_autofree SpreadPoint *centre = g_new(SpreadPoint, MAX(graph->n_nodes, 1));
    const SpreadPoint *size = graph->appearance->node_size;
    double left = 0;
    for (int k = 0; k < graph->n_nodes; k++) {
        int node = copy[k] = order ? order[k] : k;
        double width = size ? size[node].x : DOT_DIAMETER;
        centre[node] = (SpreadPoint){left + width / 2, 0};
        left += width + GAP;
    }
    SpreadDrawing *drawing = spread_drawing_new(graph, centre);
    drawing->order = copy;
    drawing->dot_diameter = DOT_DIAMETER;
    return drawing;
}

static void store_component(const SpreadOrderComponent *component, const int *order,
                            int *whole_order)
{
    for (int k = 0; k < component->graph->n; k++)
        whole_order[component->first + k] = component->nodes[order[k]];
}

SpreadDrawing *spread_order_partial_drawing(const SpreadOrderComponent *component, const int *order)
{
    const SpreadGraph *graph = component->job->graph;
    g_autofree int *whole_order = g_memdup2(component->whole_order, sizeof(int) * graph->n_nodes);
    store_component(component, order, whole_order);
    return spread_order_drawing(graph, whole_order);
}

double spread_order_progress(const SpreadOrderComponent *component, double fraction)
{
    return (component->first + fraction * component->graph->n) / component->job->graph->n_nodes;
}

SpreadDrawing *spread_order_components(SpreadJob *job, SpreadComponentOrderer orderer,
                                       gconstpointer data, GError **error)
{
    const SpreadCsr *whole = job->graph->adjacency;
    g_autofree int *label = g_new(int, whole->n);
    int n_components = spread_connected_components(whole, label);
    g_auto(SpreadBuckets) members = spread_buckets_new(label, whole->n, n_components);
    g_autofree int *whole_order = g_memdup2(members.items, sizeof(int) * whole->n);
    g_autofree int *index = g_new(int, whole->n);
    g_autofree int *order = g_new(int, whole->n);

    for (int c = 0; c < n_components; c++) {
        const int *nodes = members.items + members.start[c];
        int size = spread_buckets_size(&members, c);
        if (size <= 2)
            continue;
        for (int k = 0; k < size; k++)
            index[nodes[k]] = k;
        g_autoptr(SpreadCsr) subgraph =
            size < whole->n ? spread_csr_select(whole, nodes, size, index) : NULL;
        SpreadOrderComponent component = {job, subgraph ? subgraph : whole, nodes, members.start[c],
                                          whole_order};
        if (!spread_job_progress(job, spread_order_progress(&component, 0), error) ||
            !orderer(&component, order, data, error))
            return NULL;
        store_component(&component, order, whole_order);
    }
    return spread_job_progress(job, 1, error) ? spread_order_drawing(job->graph, whole_order)
                                              : NULL;
}
