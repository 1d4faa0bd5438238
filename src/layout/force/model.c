#include "layout/force/model.h"

#include "core/compare.h"
#include "layout/components.h"

#include <string.h>

/* Chosen by eye on drawings of programs and infrastructure. */
#define CLUSTER_WEIGHT 1.0
#define INTER_CLUSTER_WEIGHT 0.15
#define MAX_LENGTH_RATIO 8.0

/* Numbers the cluster nodes and assigns each node its own. Returns the total number of nodes. A
 * node in two clusters that are not nested belongs to the first, as in Graphviz. */
static int add_cluster_nodes(SpreadForceModel *model)
{
    const SpreadGraph *graph = model->graph;
    int n = graph->n_nodes;
    if (graph->n_subgraphs == 0)
        return n;
    g_autofree int *cluster_node = g_new(int, n + graph->n_subgraphs);
    g_autofree int *enclosing = g_new(int, graph->n_subgraphs);
    g_autofree int *cluster_subgraph = g_new(int, graph->n_subgraphs);
    memset(cluster_node, -1, sizeof(int) * n);

    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *subgraph = &graph->subgraphs[s];
        int outer = subgraph->parent < 0 ? -1 : enclosing[subgraph->parent];
        enclosing[s] = outer;
        for (int k = 0; subgraph->is_cluster && k < subgraph->n_nodes; k++)
            if (cluster_node[subgraph->nodes[k]] == outer)
                cluster_node[subgraph->nodes[k]] = enclosing[s] = n;
        if (enclosing[s] == n) {
            cluster_subgraph[n - graph->n_nodes] = s;
            cluster_node[n++] = outer;
        }
    }
    if (n > graph->n_nodes) {
        model->cluster_node = g_steal_pointer(&cluster_node);
        model->cluster_subgraph = g_steal_pointer(&cluster_subgraph);
    }
    return n;
}

static void add_cluster_springs(SpreadForceModel *model, int n)
{
    const SpreadCsr *adjacency = model->graph->adjacency;
    int n_edges = 0, capacity = spread_csr_n_edges(adjacency) + n;
    g_autofree SpreadEdge *edges = g_new(SpreadEdge, capacity);
    g_autofree double *weights = g_new(double, capacity);
    for (int i = 0; i < adjacency->n; i++) {
        for (int k = adjacency->start[i]; k < adjacency->start[i + 1]; k++) {
            int j = adjacency->to[k];
            if (j > i)
                continue;
            edges[n_edges] = (SpreadEdge){i, j};
            weights[n_edges++] =
                adjacency->weight[k] *
                (model->cluster_node[i] == model->cluster_node[j] ? 1 : INTER_CLUSTER_WEIGHT);
        }
    }
    for (int i = 0; i < n; i++) {
        if (model->cluster_node[i] >= 0) {
            edges[n_edges] = (SpreadEdge){i, model->cluster_node[i]};
            weights[n_edges++] = CLUSTER_WEIGHT;
        }
    }
    model->springs = model->owned_springs = spread_csr_from_edges(n, edges, weights, n_edges);
}

static int find_entry(const SpreadCsr *springs, int i, int j)
{
    const int *entry = bsearch(&j, springs->to + springs->start[i], spread_csr_degree(springs, i),
                               sizeof(int), spread_compare_ints);
    return (int)(entry - springs->to);
}

static void find_lengths(SpreadForceModel *model)
{
    const SpreadGraph *graph = model->graph;
    for (int e = 0; graph->edge_length && e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        if (edge.tail == edge.head || !(graph->edge_length[e] > 0))
            continue;
        if (!model->length)
            model->length = g_new0(float, model->springs->start[model->springs->n]);
        float length = (float)CLAMP(graph->edge_length[e], 1e-2, 1e7);
        model->length[find_entry(model->springs, edge.tail, edge.head)] = length;
        model->length[find_entry(model->springs, edge.head, edge.tail)] = length;
    }
}

static void find_edge_labels(SpreadForceModel *model)
{
    const SpreadGraph *graph = model->graph;
    if (!graph->appearance->node_size || !graph->appearance->edge_label_size)
        return;
    model->edge_label = g_new0(SpreadPoint, model->springs->start[model->springs->n]);
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        if (edge.tail == edge.head)
            continue;
        SpreadPoint *size = &model->edge_label[find_entry(model->springs, edge.tail, edge.head)];
        size->x = fmax(size->x, graph->appearance->edge_label_size[e].x);
        size->y = fmax(size->y, graph->appearance->edge_label_size[e].y);
        model->edge_label[find_entry(model->springs, edge.head, edge.tail)] = *size;
    }
}

/* A box's size in units of the edge length between dots; about 1 for a default node. */
static double relative_size(const SpreadForceModel *model, int node)
{
    if (!model->graph->appearance->node_size || spread_force_model_is_cluster(model, node))
        return 1;
    SpreadPoint size = model->graph->appearance->node_size[node];
    return (sqrt(size.x * size.y) + MAX(size.x, size.y) + SPREAD_EDGE_LENGTH) /
           (3 * SPREAD_EDGE_LENGTH);
}

double spread_force_model_mass(const SpreadForceModel *model, int node)
{
    double ratio = MIN(relative_size(model, node), MAX_LENGTH_RATIO);
    return ratio * ratio;
}

/* A spring's force is w d², so under the same tension a weight of w / L² makes it L times as
 * long. */
static void weaken_long_springs(SpreadForceModel *model)
{
    if (!model->owned_springs) {
        const SpreadCsr *shared = model->springs;
        int n_entries = shared->start[shared->n];
        model->springs = model->owned_springs = spread_csr_new(shared->n, n_entries);
        memcpy(model->owned_springs->start, shared->start, sizeof(int) * (shared->n + 1));
        memcpy(model->owned_springs->to, shared->to, sizeof(int) * n_entries);
        memcpy(model->owned_springs->weight, shared->weight, sizeof(float) * n_entries);
    }
    SpreadCsr *springs = model->owned_springs;
    for (int i = 0; i < springs->n; i++) {
        for (int k = springs->start[i]; k < springs->start[i + 1]; k++) {
            double label =
                model->edge_label ? model->edge_label[k].x / (2 * SPREAD_EDGE_LENGTH) : 0;
            double length =
                sqrt((relative_size(model, i) + relative_size(model, springs->to[k])) / 2 + label);
            if (model->length && model->length[k] > 0)
                length = model->length[k] / SPREAD_POINTS_PER_INCH;
            length = CLAMP(length, 1 / MAX_LENGTH_RATIO, 4 * MAX_LENGTH_RATIO);
            springs->weight[k] /= (float)(length * length);
        }
    }
}

void spread_force_model_init(SpreadForceModel *model)
{
    const SpreadGraph *graph = model->graph;
    model->springs = graph->adjacency;
    int n = add_cluster_nodes(model);
    if (model->cluster_node)
        add_cluster_springs(model, n);
    find_lengths(model);
    find_edge_labels(model);
    if (model->length || graph->appearance->node_size)
        weaken_long_springs(model);

    if (model->cluster_node || graph->appearance->node_size)
        model->size = g_new0(SpreadPoint, n);
    for (int i = 0; graph->appearance->node_size && i < graph->n_nodes; i++)
        model->size[i] = graph->appearance->node_size[i];
}

void spread_force_model_clear(SpreadForceModel *model)
{
    spread_csr_free(model->owned_springs);
    g_free(model->length);
    g_free(model->edge_label);
    g_free(model->size);
    g_free(model->cluster_node);
    g_free(model->cluster_subgraph);
}
