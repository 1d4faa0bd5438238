#include "analysis/components.h"
#include "analysis/leiden.h"
#include "analysis/modularity.h"
#include "analysis/quotient.h"
#include "core/parallel.h"
#include "support/support.h"

static SpreadPartition *find(const SpreadCsr *graph, double resolution, guint64 seed)
{
    SpreadLeidenOptions options = spread_leiden_defaults();
    options.resolution = resolution;
    options.seed = seed;
    return spread_leiden(graph, &options, NULL);
}

/* Cliques of five nodes, each joined to the next by one edge. */
static SpreadCsr *ring_of_cliques(int n_cliques)
{
    g_autofree SpreadEdge *edges = g_new(SpreadEdge, 11 * n_cliques);
    int n = 5 * n_cliques, n_edges = 0;
    for (int i = 0; i < n; i++) {
        for (int j = i - i % 5; j < i; j++)
            edges[n_edges++] = (SpreadEdge){i, j};
        if (i % 5 == 4)
            edges[n_edges++] = (SpreadEdge){i, (i + 1) % n};
    }
    return spread_csr_from_edges(n, edges, NULL, n_edges);
}

static void test_ring_of_cliques(void)
{
    g_autoptr(SpreadCsr) graph = ring_of_cliques(12);
    g_autoptr(SpreadPartition) found = find(graph, 1, 1);
    for (int i = 0; i < graph->n; i++)
        g_assert_cmpint(found->group[i], ==, i / 5);
    g_assert_cmpfloat_with_epsilon(spread_modularity(graph, found), 10.0 / 11 - 1.0 / 12, 1e-12);
}

/* Fortunato and Barthélemy: in a ring of k such cliques, neighbours merge if γ < k / 22. */
static void test_resolution(void)
{
    g_autoptr(SpreadCsr) graph = ring_of_cliques(66);
    g_autoptr(SpreadPartition) coarse = find(graph, 2.9, 1);
    g_autoptr(SpreadPartition) fine = find(graph, 3.1, 1);
    g_assert_cmpint(coarse->n_groups, <, 66);
    g_assert_cmpint(fine->n_groups, ==, 66);
}

static void test_weights(void)
{
    const SpreadEdge square[] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
    const double weights[] = {9, 1, 9, 1, 9};
    for (int shift = 0; shift < 2; shift++) {
        g_autoptr(SpreadCsr) graph = spread_csr_from_edges(4, square, weights + shift, 4);
        g_autoptr(SpreadPartition) found = find(graph, 1, 1);
        g_assert_cmpint(found->n_groups, ==, 2);
        g_assert_cmpint(found->group[shift], ==, found->group[shift + 1]);
    }
}

static void test_no_edges(void)
{
    for (int n = 0; n < 4; n++) {
        g_autoptr(SpreadCsr) graph = spread_csr_new(n, 0);
        g_autoptr(SpreadPartition) found = find(graph, 1, 1);
        g_assert_cmpint(found->n_groups, ==, n);
        g_assert_cmpfloat(spread_modularity(graph, found), ==, 0);
        g_assert_cmpfloat(spread_rewired_modularity(graph, 1, NULL), ==, 0);
    }
}

static void test_communities_are_connected(void)
{
    for (int seed = 0; seed < 40; seed++) {
        g_autoptr(SpreadGraph) graph = test_random_graph(200, 100 + 15 * seed, seed);
        g_autoptr(SpreadPartition) found = find(graph->adjacency, 0.5 + seed % 3, seed);
        SpreadEdge within[700];
        int n_within = 0;
        for (const SpreadEdge *e = graph->edges; e < graph->edges + graph->n_edges; e++)
            if (found->group[e->tail] == found->group[e->head])
                within[n_within++] = *e;
        g_autoptr(SpreadCsr) parts = spread_csr_from_edges(200, within, NULL, n_within);
        g_assert_cmpint(spread_connected_components(parts, NULL), ==, found->n_groups);
    }
}

static void test_quotient(void)
{
    enum {
        N = 90,
        GROUPS = 37
    };
    g_autoptr(SpreadGraph) random = test_random_graph(N, 400, 1);
    const SpreadCsr *graph = random->adjacency;
    int group[N];
    float expected[GROUPS][GROUPS] = {0}, actual[GROUPS][GROUPS] = {0};
    for (int i = 0; i < N; i++)
        group[i] = i * i % GROUPS;
    for (int i = 0; i < N; i++)
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            expected[group[i]][group[graph->to[k]]] += group[i] != group[graph->to[k]] ? 1 : 0;
    g_autoptr(SpreadCsr) quotient = spread_quotient(graph, group, GROUPS);
    for (int g = 0; g < GROUPS; g++)
        for (int k = quotient->start[g]; k < quotient->start[g + 1]; k++)
            actual[g][quotient->to[k]] = quotient->weight[k];
    g_assert_cmpmem(actual, sizeof actual, expected, sizeof expected);
}

static void test_threads_and_cancelling(void)
{
    g_autoptr(SpreadGraph) graph = test_mesh(230, 230);
    omp_set_num_threads(1);
    g_autoptr(SpreadPartition) one = find(graph->adjacency, 1, 7);
    omp_set_num_threads(3);
    g_autoptr(SpreadPartition) three = find(graph->adjacency, 1, 7);
    gsize size = sizeof(int) * graph->n_nodes;
    g_assert_cmpmem(one->group, size, three->group, size);

    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    SpreadLeidenOptions options = spread_leiden_defaults();
    g_assert_null(spread_leiden(graph->adjacency, &options, cancellable));
}

/* A random graph is its own null model, and a sample of its nodes must show that. */
static void test_rewiring(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(4000, 12000, 1);
    g_autoptr(SpreadPartition) found = find(graph->adjacency, 1, 1);
    g_assert_cmpfloat_with_epsilon(spread_rewired_modularity(graph->adjacency, 1, NULL),
                                   spread_modularity(graph->adjacency, found), 0.03);
}

/* The figures are the medians of five runs of igraph's Leiden, with two iterations. */
static void test_against_igraph(void)
{
    const struct {
        const char *file;
        double modularity;
    } cases[] = {{"mtx/lfr20.mtx", 0.7551},
                 {"mtx/lfr37.mtx", 0.5883},
                 {"mtx/ca-GrQc-lcc.mtx", 0.8521},
                 {"mtx/PGPgiantcompo.mtx", 0.8858},
                 {"mtx/ego-Facebook.mtx", 0.8357}};
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(SpreadGraph) graph = test_read_corpus(cases[c].file);
        if (!graph)
            return;
        for (int seed = 1; seed <= 3; seed++) {
            g_autoptr(SpreadPartition) found = find(graph->adjacency, 1, seed);
            g_assert_cmpfloat(spread_modularity(graph->adjacency, found), >=,
                              cases[c].modularity - 0.005);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/leiden/ring-of-cliques", test_ring_of_cliques);
    g_test_add_func("/leiden/resolution", test_resolution);
    g_test_add_func("/leiden/weights", test_weights);
    g_test_add_func("/leiden/no-edges", test_no_edges);
    g_test_add_func("/leiden/communities-are-connected", test_communities_are_connected);
    g_test_add_func("/leiden/quotient", test_quotient);
    g_test_add_func("/leiden/threads-and-cancelling", test_threads_and_cancelling);
    g_test_add_func("/leiden/rewiring", test_rewiring);
    g_test_add_func("/leiden/against-igraph", test_against_igraph);
    return g_test_run();
}
