/* A component is a rectangle as high as its number of ranks, and as wide as its widest rank. Only
 * the ranks and the left-to-right order are taken from the packing; coordinate assignment then
 * closes the gaps. */
#include "layout/layered/component-packing.h"

#include "core/union-find.h"
#include "layout/packing.h"

/* A common first rank means something to a reader, so it is given up only if that enlarges the
 * picture by this factor. */
#define MIN_GAIN 1.25

static gboolean has_extreme_rank(const SpreadGraph *graph)
{
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadAttributes *table = graph->subgraphs[s].attributes;
        if (!graph->subgraphs[s].is_cluster && spread_attributes_text(table, 0, "rank") &&
            !spread_attributes_equal(table, 0, "rank", "same"))
            return TRUE;
    }
    return FALSE;
}

/* A cluster or a rank set joins the components of its members. */
static int number_components(const SpreadGraph *graph, int *component)
{
    g_autofree int *sets = g_new(int, graph->n_nodes);
    for (int v = 0; v < graph->n_nodes; v++)
        sets[v] = v;
    for (int e = 0; e < graph->n_edges; e++)
        spread_union_find_merge(sets, graph->edges[e].tail, graph->edges[e].head);
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *subgraph = &graph->subgraphs[s];
        gboolean joins =
            subgraph->is_cluster || spread_attributes_text(subgraph->attributes, 0, "rank");
        for (int k = 1; joins && k < subgraph->n_nodes; k++)
            spread_union_find_merge(sets, subgraph->nodes[0], subgraph->nodes[k]);
    }
    int n = 0;
    for (int v = 0; v < graph->n_nodes; v++) {
        int root = spread_union_find_root(sets, v);
        component[v] = root == v ? n++ : component[root];
    }
    return n;
}

typedef struct {
    int component, rank;
    double width;
} Item;

static int compare_items(const void *first, const void *second)
{
    const Item *a = first;
    const Item *b = second;
    return a->component != b->component ? a->component - b->component : a->rank - b->rank;
}

/* Sizes are in points and ranks. */
static void measure_components(const SpreadLayeredInput *input, const int *rank,
                               const int *component, SpreadPoint *sizes)
{
    int n = input->graph->n_nodes;
    g_autofree Item *items = g_new(Item, n);
    for (int v = 0; v < n; v++)
        items[v] = (Item){component[v], rank[v],
                          ceil(input->node_size[v].x + input->xlabel_size[v].x + input->nodesep)};
    qsort(items, n, sizeof(Item), compare_items);
    double width = 0;
    for (int k = 0; k < n; k++) {
        gboolean continues = k > 0 && compare_items(&items[k - 1], &items[k]) == 0;
        width = items[k].width + (continues ? width : 0);
        SpreadPoint *size = &sizes[items[k].component];
        *size = (SpreadPoint){MAX(size->x, width), items[k].rank + 1};
    }
}

/* The mean distance between ranks. */
static double rank_pitch(const SpreadLayeredInput *input)
{
    double sum = 0;
    for (int v = 0; v < input->graph->n_nodes; v++)
        sum += input->node_size[v].y;
    return sum / input->graph->n_nodes + input->ranksep;
}

void spread_pack_components(SpreadLayeredInput *input, int *rank)
{
    const SpreadGraph *graph = input->graph;
    g_autofree int *of_node = g_new(int, graph->n_nodes);
    int n = number_components(graph, of_node);
    if (n < 2 || has_extreme_rank(graph))
        return;
    g_autofree SpreadPoint *size = g_new0(SpreadPoint, n);
    measure_components(input, rank, of_node, size);

    /* The width in points of a screen that is one rank high. */
    double screen_per_rank = spread_layered_aspect(input) * rank_pitch(input);
    g_autofree SpreadPoint *corner = g_new(SpreadPoint, n);
    spread_pack_rectangles_to_aspect(size, n, screen_per_rank, corner);
    double row_width = 0, packed_width = 0;
    for (int c = 0; c < n; c++) {
        row_width += size[c].x;
        packed_width = MAX(packed_width, MAX(corner[c].x + size[c].x,
                                             screen_per_rank * (size[c].y - corner[c].y)));
    }
    if (row_width < MIN_GAIN * packed_width || row_width < spread_legible_width(input))
        return;

    gboolean is_horizontal = spread_rankdir_is_horizontal(input->rankdir);
    for (int v = 0; v < graph->n_nodes; v++) {
        rank[v] -= (int)corner[of_node[v]].y;
        input->component_x[v] = is_horizontal ? -corner[of_node[v]].x : corner[of_node[v]].x;
    }
}
