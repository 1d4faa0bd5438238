#include "core/graph.h"

#include "core/buckets.h"

SpreadGraph *spread_graph_new(int n_nodes, SpreadEdge *edges, double *edge_weight, int n_edges,
                              gboolean directed)
{
    SpreadGraph *graph = g_atomic_rc_box_new(SpreadGraph);
    *graph = (SpreadGraph){
        .n_nodes = n_nodes,
        .n_edges = n_edges,
        .edges = edges,
        .directed = directed,
        .adjacency = spread_csr_from_edges(n_nodes, edges, edge_weight, n_edges),
        .edge_weight = edge_weight,
        .appearance = g_new0(SpreadAppearance, 1),
        .source = spread_source_new(),
        .strings = g_string_chunk_new(4096),
    };
    return graph;
}

SpreadGraph *spread_graph_ref(const SpreadGraph *graph)
{
    return g_atomic_rc_box_acquire((SpreadGraph *)graph);
}

static void parent_map_free(SpreadParentMap *map)
{
    spread_graph_unref(map->parent);
    g_free(map->parent_node);
    g_free(map->parent_edge);
    g_free(map->parent_subgraph);
    g_free(map->view_node);
    g_free(map->view_edge);
    g_free(map);
}

static void incidence_free(SpreadIncidence *incidence)
{
    g_free(incidence->neighbours.start);
    g_free(incidence->neighbours.to);
    g_free(incidence->edge);
    g_free(incidence);
}

static void clear_graph(gpointer data)
{
    SpreadGraph *graph = data;
    g_dataset_destroy(graph); /* the caches that other folders attach, such as columns */
    for (int s = 0; s < graph->n_subgraphs; s++) {
        g_free(graph->subgraphs[s].name);
        g_free(graph->subgraphs[s].nodes);
        spread_attributes_free(graph->subgraphs[s].attributes);
    }
    gpointer arrays[] = {
        graph->edges,         graph->edge_weight, graph->edge_length,
        graph->name,          graph->node_names,  graph->subgraphs,
        graph->edge_subgraph, graph->nets.start,  graph->nets.pins,
    };
    for (gsize k = 0; k < G_N_ELEMENTS(arrays); k++)
        g_free(arrays[k]);
    spread_csr_free(graph->adjacency);
    spread_appearance_free(graph->appearance);
    spread_source_free(graph->source);
    g_string_chunk_free(graph->strings);
    spread_attributes_free(graph->attributes);
    spread_attributes_free(graph->node_attributes);
    spread_attributes_free(graph->edge_attributes);
    g_clear_pointer(&graph->parent_map, parent_map_free);
    g_clear_pointer(&graph->incidence[SPREAD_OUT], incidence_free);
    g_clear_pointer(&graph->incidence[SPREAD_IN], incidence_free);
}

void spread_graph_unref(SpreadGraph *graph)
{
    g_atomic_rc_box_release_full(graph, clear_graph);
}

static SpreadIncidence *incidence_new(const SpreadGraph *graph, SpreadDirection direction)
{
    const SpreadEdge *edges = graph->edges;
    int *ends = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        ends[e] = direction == SPREAD_OUT ? edges[e].tail : edges[e].head;
    SpreadBuckets by_node = spread_buckets_new(ends, graph->n_edges, graph->n_nodes);
    for (int k = 0; k < graph->n_edges; k++) {
        SpreadEdge edge = edges[by_node.items[k]];
        ends[k] = direction == SPREAD_OUT ? edge.head : edge.tail;
    }
    SpreadIncidence *incidence = g_new(SpreadIncidence, 1);
    *incidence = (SpreadIncidence){{graph->n_nodes, by_node.start, ends}, by_node.items};
    return incidence;
}

const SpreadIncidence *spread_graph_incidence(const SpreadGraph *graph, SpreadDirection direction)
{
    SpreadIncidence **cached = (SpreadIncidence **)&graph->incidence[direction];
    if (g_once_init_enter(cached))
        g_once_init_leave(cached, incidence_new(graph, direction));
    return *cached;
}

const char *spread_graph_node_name(const SpreadGraph *graph, int node, SpreadNameBuffer *buffer)
{
    if (graph->node_names)
        return graph->node_names[node];

    gboolean is_row = node < graph->n_rows;
    char *first = &buffer->text[sizeof buffer->text - 1];
    *first = '\0';
    for (int number = node + 1 - (is_row ? 0 : graph->n_rows); number > 0; number /= 10)
        *--first = (char)('0' + number % 10);
    if (graph->n_rows > 0)
        *--first = is_row ? 'r' : 'c';
    return first;
}

gboolean spread_graph_is_positioned(const SpreadGraph *graph)
{
    for (int i = 0; i < graph->n_nodes; i++) {
        if (!graph->source->position || isnan(graph->source->position[i].x))
            return FALSE;
    }
    return TRUE;
}

gboolean spread_graph_has_clusters(const SpreadGraph *graph)
{
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster)
            return TRUE;
    }
    return FALSE;
}
