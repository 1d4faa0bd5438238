#include "analysis/components.h"
#include "numeric/aggregation.h"
#include "support/support.h"

static SpreadHierarchy *coarsen(const SpreadCsr *graph, double weak_edge)
{
    SpreadAggregationOptions options = spread_aggregation_defaults();
    options.weak_edge = weak_edge;
    return spread_hierarchy_new(graph, NULL, &options, NULL);
}

static void check_level(const SpreadHierarchyLevel *level, double total_volume)
{
    double volume = 0;
    for (int i = 0; i < level->graph->n; i++) {
        volume += level->volume[i];
        for (int k = level->graph->start[i]; k < level->graph->start[i + 1]; k++) {
            g_assert_cmpint(level->graph->to[k], !=, i);
            g_assert_cmpfloat(level->graph->weight[k], >, 0);
            g_assert_true(k == level->graph->start[i] ||
                          level->graph->to[k - 1] < level->graph->to[k]);
        }
        if (!level->parent)
            continue;
        double sum = 0;
        for (int k = level->parent_start[i]; k < level->parent_start[i + 1]; k++)
            sum += level->fraction[k];
        g_assert_cmpfloat_with_epsilon(sum, 1, 1e-6);
    }
    g_assert_cmpfloat_with_epsilon(volume, total_volume, 1e-9 * total_volume + 1e-9);
}

/* Returns the edges of all levels together, as a multiple of the graph's. */
static double check_hierarchy(const SpreadCsr *graph)
{
    g_autoptr(SpreadHierarchy) hierarchy = coarsen(graph, 0.01);
    int n_components = spread_connected_components(graph, NULL);
    double n_edges = 0;
    for (int l = 0; l < hierarchy->n_levels; l++) {
        check_level(&hierarchy->levels[l], graph->n);
        g_assert_cmpint(spread_connected_components(hierarchy->levels[l].graph, NULL), ==,
                        n_components);
        n_edges += spread_csr_n_edges(hierarchy->levels[l].graph);
    }
    g_assert_cmpint(hierarchy->levels[hierarchy->n_levels - 1].graph->n, <=, MAX(8, n_components));
    g_assert_cmpint(hierarchy->n_levels, <=, 1 + 2 * g_bit_storage(graph->n));
    return n_edges / MAX(1, spread_csr_n_edges(graph));
}

static void test_shapes(void)
{
    SpreadGraph *graphs[] = {test_path(0),
                             test_path(1),
                             test_path(2),
                             test_path(1000),
                             test_star(50000),
                             test_mesh(70, 50),
                             test_random_graph(3000, 2000, 1),
                             test_random_graph(20000, 60000, 2)};
    for (gsize g = 0; g < G_N_ELEMENTS(graphs); g++) {
        g_assert_cmpfloat(check_hierarchy(graphs[g]->adjacency), <, 16);
        spread_graph_unref(graphs[g]);
    }
}

static void test_greedy_aggregates_keep_a_mesh(void)
{
    g_autoptr(SpreadGraph) mesh = test_mesh(64, 24);
    SpreadAggregationOptions options = spread_aggregation_defaults();
    options.greedy = TRUE;
    g_autoptr(SpreadHierarchy) hierarchy =
        spread_hierarchy_new(mesh->adjacency, NULL, &options, NULL);
    for (int l = 1; l <= 3; l++) {
        g_autoptr(SpreadGraph) smaller = test_mesh(64 >> l, 24 >> l);
        const SpreadCsr *graph = hierarchy->levels[l].graph, *expected = smaller->adjacency;
        check_level(&hierarchy->levels[l - 1], mesh->n_nodes);
        g_assert_cmpmem(graph->to, sizeof(int) * graph->start[graph->n], expected->to,
                        sizeof(int) * expected->start[expected->n]);
        for (int k = 0; k < graph->start[graph->n]; k++)
            g_assert_cmpfloat(graph->weight[k], ==, 1 << l);
    }
}

static void test_graded_weights(void)
{
    g_autoptr(SpreadGraph) path = test_path(60);
    g_autoptr(SpreadCsr) graph = spread_csr_from_edges(60, path->edges, NULL, path->n_edges);
    for (int i = 0; i < graph->n; i++)
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            graph->weight[k] = ldexpf(1, MIN(i, graph->to[k]) - 30);
    check_hierarchy(graph);
}

static void test_against_dense_product(void)
{
    enum {
        N = 60
    };
    g_autoptr(SpreadGraph) graph = test_random_graph(N, 200, 3);
    g_autoptr(SpreadHierarchy) hierarchy = coarsen(graph->adjacency, 0);
    const SpreadHierarchyLevel *fine = &hierarchy->levels[0];
    const SpreadCsr *coarse = hierarchy->levels[1].graph;

    double product[N][N] = {{0}};
    for (int i = 0; i < N; i++)
        for (int k = fine->graph->start[i]; k < fine->graph->start[i + 1]; k++)
            for (int j = fine->graph->to[k], p = fine->parent_start[i];
                 p < fine->parent_start[i + 1]; p++)
                for (int q = fine->parent_start[j]; q < fine->parent_start[j + 1]; q++)
                    product[fine->parent[p]][fine->parent[q]] +=
                        fine->fraction[p] * fine->fraction[q];
    for (int c = 0; c < coarse->n; c++) {
        for (int k = coarse->start[c]; k < coarse->start[c + 1]; k++)
            product[c][coarse->to[k]] -= coarse->weight[k];
        for (int d = 0; d < coarse->n; d++)
            g_assert_true(c == d || fabs(product[c][d]) < 1e-5);
    }
}

static void test_cancelled(void)
{
    g_autoptr(SpreadGraph) graph = test_mesh(10, 10);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    SpreadAggregationOptions options = spread_aggregation_defaults();
    g_assert_null(spread_hierarchy_new(graph->adjacency, NULL, &options, cancellable));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/aggregation/shapes", test_shapes);
    g_test_add_func("/aggregation/greedy", test_greedy_aggregates_keep_a_mesh);
    g_test_add_func("/aggregation/graded-weights", test_graded_weights);
    g_test_add_func("/aggregation/dense-product", test_against_dense_product);
    g_test_add_func("/aggregation/cancelled", test_cancelled);
    return g_test_run();
}
