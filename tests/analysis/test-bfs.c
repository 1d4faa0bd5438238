#include "analysis/bfs.h"
#include "support/support.h"

#define N 25

/* Against Bellman and Ford, along out-edges and along in-edges, with a limit on the depth. */
static void test_depths(void)
{
    for (guint64 seed = 0; seed < 20; seed++) {
        g_autoptr(SpreadGraph) graph = test_random_graph(N, 40, seed);
        SpreadDirection direction = seed % 2 ? SPREAD_IN : SPREAD_OUT;
        g_auto(SpreadBfs) bfs =
            spread_bfs_new(&spread_graph_incidence(graph, direction)->neighbours);
        for (int source = 0; source < N; source++) {
            int max_depth = source % 2 ? 2 : N;
            int depth[N];
            for (int i = 0; i < N; i++)
                depth[i] = i == source ? 0 : N + 1;
            for (int k = 0; k < N * graph->n_edges; k++) {
                SpreadEdge edge = graph->edges[k % graph->n_edges];
                edge = direction == SPREAD_OUT ? edge : (SpreadEdge){edge.head, edge.tail};
                depth[edge.head] = MIN(depth[edge.head], depth[edge.tail] + 1);
            }
            spread_bfs_reset(&bfs);
            spread_bfs_add_source(&bfs, source);
            spread_bfs_run(&bfs, max_depth);
            for (int i = 0; i < N; i++)
                g_assert_cmpint(bfs.depth[i], ==, depth[i] <= max_depth ? depth[i] : -1);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bfs/depths", test_depths);
    return g_test_run();
}
