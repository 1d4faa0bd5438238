#include "core/random.h"
#include "support/support.h"

static SpreadGraph *graph_of(int n_nodes, GArray *edges)
{
    int n_edges = (int)edges->len;
    return spread_graph_new(n_nodes, (SpreadEdge *)g_array_free(edges, FALSE), NULL, n_edges,
                            FALSE);
}

static GArray *no_edges(void)
{
    return g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
}

static void join(GArray *edges, int tail, int head)
{
    SpreadEdge edge = {tail, head};
    g_array_append_val(edges, edge);
}

SpreadGraph *test_graph(int n_nodes, const int *ends, int n_edges)
{
    GArray *edges = no_edges();
    for (int k = 0; k < 2 * n_edges; k += 2)
        join(edges, ends[k], ends[k + 1]);
    return graph_of(n_nodes, edges);
}

SpreadGraph *test_path(int n)
{
    return test_mesh(n, 1);
}

SpreadGraph *test_star(int n)
{
    GArray *edges = no_edges();
    for (int i = 1; i < n; i++)
        join(edges, 0, i);
    return graph_of(n, edges);
}

SpreadGraph *test_mesh(int width, int height)
{
    GArray *edges = no_edges();
    for (int i = 0; i < width * height; i++) {
        if (i % width + 1 < width)
            join(edges, i, i + 1);
        if (i / width + 1 < height)
            join(edges, i, i + width);
    }
    return graph_of(width * height, edges);
}

SpreadGraph *test_random_graph(int n_nodes, int n_edges, guint64 seed)
{
    SpreadRandom random = spread_random_new(seed, 0);
    GArray *edges = no_edges();
    for (int e = 0; e < n_edges; e++) {
        int tail = spread_random_below(&random, n_nodes);
        join(edges, tail, spread_random_below(&random, n_nodes));
    }
    return graph_of(n_nodes, edges);
}

SpreadDrawing *test_random_drawing(const SpreadGraph *graph, double side, guint64 seed)
{
    SpreadRandom random = spread_random_new(seed, 1);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        position[i].x = side * spread_random_unit(&random);
        position[i].y = side * spread_random_unit(&random);
    }
    return spread_drawing_new(graph, position);
}
