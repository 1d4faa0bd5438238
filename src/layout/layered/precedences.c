#include "layout/layered/precedences.h"

#include "core/buckets.h"

/* Requires `first` to come before `second` in reading order, if they can be compared at all. */
static void add_pair(const SpreadLayering *layering, GArray *pairs, int first, int second)
{
    const SpreadLayerVertex *a = &layering->vertices[first];
    const SpreadLayerVertex *b = &layering->vertices[second];
    SpreadEdge pair = spread_rankdir_is_horizontal(layering->input->rankdir)
                          ? (SpreadEdge){second, first}
                          : (SpreadEdge){first, second};
    if (first != second && a->layer == b->layer && a->cluster == b->cluster)
        g_array_append_val(pairs, pair);
}

static void add_flat_edges(const SpreadLayering *layering, GArray *pairs)
{
    const SpreadLayeredInput *input = layering->input;
    for (int e = 0; e < input->graph->n_edges; e++) {
        if (input->edges[e].constrains && input->edges[e].weight > 0)
            add_pair(layering, pairs, input->graph->edges[e].tail, input->graph->edges[e].head);
    }
}

/* Each node's `ordering`. As in dot, that of the graph or a subgraph overrides the node's own. */
static const char **read_orderings(const SpreadGraph *graph)
{
    const char **ordering = g_new(const char *, graph->n_nodes);
    const char *of_graph = spread_attributes_text(graph->attributes, 0, "ordering");
    for (int v = 0; v < graph->n_nodes; v++)
        ordering[v] =
            of_graph ? of_graph : spread_attributes_text(graph->node_attributes, v, "ordering");
    for (int s = 0; !of_graph && s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *subgraph = &graph->subgraphs[s];
        const char *value = spread_attributes_text(subgraph->attributes, 0, "ordering");
        for (int k = 0; value && k < subgraph->n_nodes; k++)
            ordering[subgraph->nodes[k]] = value;
    }
    return ordering;
}

/* The vertices next to v along its out-edges, or in-edges, keep the order of the edges. */
static void add_ordered_edges(const SpreadLayering *layering, GArray *pairs, int v, gboolean out)
{
    const SpreadEdge *edges = layering->input->graph->edges;
    for (const SpreadVertexAdjacency *adj = layering->adj; adj < layering->adj + 2; adj++) {
        for (int k = adj->start[v], previous = -1; k < adj->start[v + 1]; k++) {
            if ((edges[layering->segment_edge[adj->edge[k]]].tail == v) != out)
                continue;
            if (previous >= 0)
                add_pair(layering, pairs, previous, adj->to[k]);
            previous = adj->to[k];
        }
    }
}

static void add_orderings(const SpreadLayering *layering, GArray *pairs)
{
    const SpreadGraph *graph = layering->input->graph;
    g_autofree const char **ordering = read_orderings(graph);
    for (int v = 0; v < graph->n_nodes; v++) {
        gboolean out = g_strcmp0(ordering[v], "out") == 0;
        if (out || g_strcmp0(ordering[v], "in") == 0)
            add_ordered_edges(layering, pairs, v, out);
    }
}

/* Drops the pairs that close a cycle, and sorts the rest by layer and then topologically. */
static void store_pairs(SpreadLayering *layering, const SpreadEdge *pairs, int n_pairs)
{
    int n_vertices = n_pairs > 0 ? layering->n_vertices : 0;
    g_autofree int *number = spread_break_cycles(n_vertices, pairs, n_pairs);
    g_autofree int *key = g_new(int, (guint)n_pairs);
    for (int p = 0; p < n_pairs; p++)
        key[p] = number[pairs[p].tail] < number[pairs[p].head] ? number[pairs[p].tail] : -1;
    g_auto(SpreadBuckets) by_tail = spread_buckets_new(key, n_pairs, n_vertices);
    int n = by_tail.start[by_tail.n];
    for (int k = 0; k < n; k++)
        key[k] = layering->vertices[pairs[by_tail.items[k]].tail].layer;
    g_auto(SpreadBuckets) by_layer = spread_buckets_new(key, n, layering->n_layers);

    layering->precedences = g_new(SpreadEdge, n + 1);
    for (int k = 0; k < n; k++)
        layering->precedences[k] = pairs[by_tail.items[by_layer.items[k]]];
    layering->first_precedence = g_steal_pointer(&by_layer.start);
    for (int side = 0; side < 2; side++)
        layering->precedence_adj[side] =
            spread_adjacency_new(layering->n_vertices, layering->precedences, n, side == 0);
}

void spread_find_precedences(SpreadLayering *layering)
{
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    add_flat_edges(layering, pairs);
    add_orderings(layering, pairs);
    store_pairs(layering, (const SpreadEdge *)pairs->data, (int)pairs->len);
}
