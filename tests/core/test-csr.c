#include "analysis/components.h"
#include "support/support.h"

/* Against a dense adjacency matrix. */
static void test_from_edges(void)
{
    enum {
        N = 30
    };
    for (guint64 seed = 0; seed < 20; seed++) {
        g_autoptr(SpreadGraph) graph = test_random_graph(N, 100, seed);
        gboolean linked[N][N] = {{FALSE}};
        for (int e = 0; e < graph->n_edges; e++) {
            SpreadEdge edge = graph->edges[e];
            linked[edge.tail][edge.head] = linked[edge.head][edge.tail] = edge.tail != edge.head;
        }
        const SpreadCsr *csr = graph->adjacency;
        for (int i = 0, k = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                if (!linked[i][j])
                    continue;
                g_assert_cmpint(csr->to[k], ==, j);
                g_assert_cmpfloat(csr->weight[k++], ==, 1);
            }
            g_assert_cmpint(csr->start[i + 1], ==, k);
        }
    }
}

static void test_weights(void)
{
    const SpreadEdge edges[] = {{0, 1}, {1, 0}, {1, 2}, {2, 3}, {3, 3}};
    const double weights[] = {1e300, 3e300, 2e300, 0, 9e300};
    g_autoptr(SpreadCsr) csr = spread_csr_from_edges(4, edges, weights, 5);
    g_assert_cmpint(spread_csr_n_edges(csr), ==, 3);
    g_assert_cmpfloat_with_epsilon(csr->weight[csr->start[0]], 2, 1e-6);
    g_assert_cmpfloat_with_epsilon(csr->weight[csr->start[2]], 1, 1e-6);
    g_assert_cmpfloat_with_epsilon(csr->weight[csr->start[3]], 1e-3, 1e-9);
}

static void test_components(void)
{
    g_autoptr(SpreadGraph) graph = test_graph(6, (int[]){0, 4, 4, 2, 1, 5, 3, 3}, 4);
    int component[6];
    const int expected[] = {0, 1, 0, 2, 0, 1};
    g_assert_cmpint(spread_connected_components(graph->adjacency, component), ==, 3);
    g_assert_cmpmem(component, sizeof component, expected, sizeof expected);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/csr/from-edges", test_from_edges);
    g_test_add_func("/csr/weights", test_weights);
    g_test_add_func("/csr/components", test_components);
    return g_test_run();
}
