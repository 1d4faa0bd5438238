/* Components follow each other in the order of their first nodes: no cost gains by mixing them. */
#include "order/parts.h"

#include "analysis/components.h"

/* In points. */
#define DOT_DIAMETER 6.0
#define GAP 4.0

SpreadDrawing *spread_order_drawing(const SpreadGraph *graph, const int *order)
{
    int *copy = g_new(int, MAX(graph->n_nodes, 1));
    g_autofree SpreadPoint *position = g_new(SpreadPoint, MAX(graph->n_nodes, 1));
    double left = 0;
    for (int k = 0; k < graph->n_nodes; k++) {
        int node = copy[k] = order ? order[k] : k;
        double width =
            graph->appearance->node_size ? graph->appearance->node_size[node].x : DOT_DIAMETER;
        position[node] = (SpreadPoint){left + width / 2, 0};
        left += width + GAP;
    }
    SpreadDrawing *drawing = spread_drawing_new(graph, position);
    drawing->order = copy;
    drawing->dot_diameter = DOT_DIAMETER;
    return drawing;
}

static void put_part(const SpreadOrderPart *part, const int *order, int *whole_order)
{
    for (int k = 0; k < part->graph->n; k++)
        whole_order[part->first + k] = part->nodes[order[k]];
}

SpreadDrawing *spread_part_drawing(const SpreadOrderPart *part, const int *order)
{
    const SpreadGraph *graph = part->job->graph;
    g_autofree int *whole_order = g_memdup2(part->whole_order, sizeof(int) * graph->n_nodes);
    put_part(part, order, whole_order);
    return spread_order_drawing(graph, whole_order);
}

double spread_part_progress(const SpreadOrderPart *part, double fraction)
{
    return (part->first + fraction * part->graph->n) / part->job->graph->n_nodes;
}

/* Lists the nodes component by component, and gives each its number within its own. Returns where
 * each component starts in the list, and where the last ends. */
static int *group_by_component(const SpreadCsr *graph, int *nodes, int *index, int *n_components)
{
    g_autofree int *component = g_new(int, MAX(graph->n, 1));
    *n_components = spread_connected_components(graph, component);
    int *start = g_new0(int, *n_components + 1);
    for (int i = 0; i < graph->n; i++)
        index[i] = start[component[i] + 1]++;
    for (int c = 0; c < *n_components; c++)
        start[c + 1] += start[c];
    for (int i = 0; i < graph->n; i++)
        nodes[start[component[i]] + index[i]] = i;
    return start;
}

SpreadDrawing *spread_order_parts(SpreadJob *job, SpreadPartOrderer orderer, gconstpointer data,
                                  GError **error)
{
    const SpreadCsr *whole = job->graph->adjacency;
    int room = MAX(whole->n, 1), n_components;
    g_autofree int *nodes = g_new0(int, room);
    g_autofree int *index = g_new(int, room);
    g_autofree int *start = group_by_component(whole, nodes, index, &n_components);
    g_autofree int *whole_order = g_memdup2(nodes, sizeof(int) * room);
    g_autofree int *order = g_new(int, room);

    for (int c = 0; c < n_components; c++) {
        int size = start[c + 1] - start[c];
        if (size <= 2)
            continue;
        g_autoptr(SpreadCsr) selection =
            size < whole->n ? spread_csr_select(whole, nodes + start[c], size, index) : NULL;
        SpreadOrderPart part = {job, selection ? selection : whole, nodes + start[c], start[c],
                                whole_order};
        if (!spread_job_progress(job, spread_part_progress(&part, 0), error) ||
            !orderer(&part, order, data, error))
            return NULL;
        put_part(&part, order, whole_order);
    }
    return spread_job_progress(job, 1, error) ? spread_order_drawing(job->graph, whole_order)
                                              : NULL;
}
