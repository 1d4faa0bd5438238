#include "core/graph.h"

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
        .n_graphs_in_file = 1,
        .notices = g_ptr_array_new_with_free_func(g_free),
        .strings = g_string_chunk_new(4096),
    };
    return graph;
}

SpreadGraph *spread_graph_ref(const SpreadGraph *graph)
{
    return g_atomic_rc_box_acquire((SpreadGraph *)graph);
}

static void clear_graph(gpointer data)
{
    SpreadGraph *graph = data;
    if (graph->native_free)
        graph->native_free(graph->native);
    for (int s = 0; s < graph->n_subgraphs; s++) {
        g_free(graph->subgraphs[s].name);
        g_free(graph->subgraphs[s].nodes);
        spread_attributes_free(graph->subgraphs[s].attributes);
    }
    gpointer arrays[] = {
        graph->edges,           graph->edge_weight, graph->edge_length,    graph->name,
        graph->node_names,      graph->subgraphs,   graph->nets.start,     graph->nets.pins,
        graph->position,        graph->pinned,      graph->outlines.start, graph->outlines.corners,
        graph->edge_label_size, graph->size,        graph->node_colour,    graph->edge_colour,
    };
    for (gsize k = 0; k < G_N_ELEMENTS(arrays); k++)
        g_free(arrays[k]);
    spread_csr_free(graph->adjacency);
    spread_attributes_free(graph->attributes);
    spread_attributes_free(graph->node_attributes);
    spread_attributes_free(graph->edge_attributes);
    g_clear_pointer(&graph->routes, spread_routes_unref);
    g_clear_pointer(&graph->text, g_bytes_unref);
    g_ptr_array_unref(graph->notices);
    g_string_chunk_free(graph->strings);
}

void spread_graph_unref(SpreadGraph *graph)
{
    g_atomic_rc_box_release_full(graph, clear_graph);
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
        if (!graph->position || isnan(graph->position[i].x))
            return FALSE;
    }
    return TRUE;
}

static gboolean polygon_contains(const SpreadPoint *corners, int n, SpreadPoint p)
{
    gboolean inside = FALSE;
    for (int i = 0, j = n - 1; i < n; j = i++) {
        SpreadPoint a = corners[i];
        SpreadPoint b = corners[j];
        if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) * (b.x - a.x) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}

gboolean spread_graph_shape_contains(const SpreadGraph *graph, int node, SpreadPoint offset)
{
    const int *start = graph->outlines.start;
    if (start && start[node + 1] > start[node])
        return polygon_contains(&graph->outlines.corners[start[node]],
                                start[node + 1] - start[node], offset);
    double x = 2 * offset.x / graph->size[node].x;
    double y = 2 * offset.y / graph->size[node].y;
    return x * x + y * y <= 1;
}
