#include "core/random.h"
#include "order/costs.h"
#include "order/orderings.h"
#include "support/support.h"

#include <math.h>
#include <string.h>

#define N 24

typedef struct {
    gboolean entry[N][N];
} Pattern;

static Pattern permuted_pattern(const SpreadGraph *graph, const int *order)
{
    int position[N];
    Pattern pattern = {0};
    for (int k = 0; k < N; k++) {
        position[order[k]] = k;
        pattern.entry[k][k] = TRUE;
    }
    for (int e = 0; e < graph->n_edges; e++) {
        int i = position[graph->edges[e].tail], j = position[graph->edges[e].head];
        pattern.entry[i][j] = pattern.entry[j][i] = TRUE;
    }
    return pattern;
}

static int eliminate(Pattern pattern)
{
    int fill = 0;
    for (int k = 0; k < N; k++) {
        for (int i = k; i < N; i++) {
            fill += pattern.entry[i][k];
            for (int j = k; j < N; j++)
                pattern.entry[i][j] |= pattern.entry[i][k] && pattern.entry[k][j];
        }
    }
    return fill;
}

/* Straight from the definitions, on the dense matrix. */
static void dense_costs(const Pattern *pattern, double *costs)
{
    int front[N] = {0};
    memset(costs, 0, sizeof(double) * SPREAD_N_COSTS);
    for (int i = 0; i < N; i++) {
        int width = 0;
        for (int j = 0; j <= i; j++) {
            int length = pattern->entry[i][j] ? i - j : 0;
            costs[SPREAD_COST_MINLA] += length;
            costs[SPREAD_COST_2SUM] += length * length;
            width = MAX(width, length);
            front[j] += width > 0 || j == i;
        }
        costs[SPREAD_COST_BANDWIDTH] = MAX(costs[SPREAD_COST_BANDWIDTH], width);
        costs[SPREAD_COST_WORKBOUND] += width * width;
    }
    for (int k = 0; k < N; k++)
        costs[SPREAD_COST_WAVEFRONT] = hypot(costs[SPREAD_COST_WAVEFRONT], front[k] / sqrt(N));
    costs[SPREAD_COST_FILL] = eliminate(*pattern);
}

static void test_against_dense(void)
{
    for (int seed = 0; seed < 30; seed++) {
        g_autoptr(SpreadGraph) graph = test_random_graph(N, 3 * seed, seed);
        int order[N];
        for (int k = 0; k < N; k++)
            order[k] = k;
        SpreadRandom random = spread_random_new(seed, 0);
        if (seed % 2)
            spread_random_shuffle(&random, order, N);

        Pattern pattern = permuted_pattern(graph, order);
        double expected[SPREAD_N_COSTS];
        dense_costs(&pattern, expected);
        for (SpreadOrderingCost cost = 0; cost < SPREAD_N_COSTS; cost++) {
            double found = spread_order_cost(cost, graph->adjacency, seed % 2 ? order : NULL);
            g_assert_cmpfloat_with_epsilon(found, expected[cost], 1e-9);
        }
    }
}

static void test_no_nodes(void)
{
    g_autoptr(SpreadGraph) graph = test_graph(0, NULL, 0);
    for (SpreadOrderingCost cost = 0; cost < SPREAD_N_COSTS; cost++)
        g_assert_cmpfloat(spread_order_cost(cost, graph->adjacency, NULL), ==, 0);
}

static void test_weights(void)
{
    const SpreadEdge edges[] = {{0, 1}, {0, 2}};
    g_autoptr(SpreadCsr) graph = spread_csr_from_edges(3, edges, (double[]){3, 1}, 2);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_MINLA, graph, NULL), ==, 1.5 + 0.5 * 2);
    g_assert_cmpfloat(spread_order_power_sum(graph, NULL, 3), ==, 1.5 + 0.5 * 8);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_BANDWIDTH, graph, NULL), ==, 2);
}

static void test_baselines_follow_paths(void)
{
    const int ends[] = {3, 7, 7, 0, 0, 9, 9, 5, 1, 8, 8, 2, 2, 6};
    g_autoptr(SpreadGraph) paths = test_graph(10, ends, 7);
    g_autoptr(SpreadDrawing) rcm = test_run(&spread_rcm_method, paths, NULL, NULL);
    g_autoptr(SpreadDrawing) fiedler = test_run(&spread_fiedler_method, paths, NULL, NULL);
    g_autoptr(SpreadDrawing) file = test_run(&spread_file_order_method, paths, NULL, NULL);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_MINLA, paths->adjacency, rcm->order), ==, 7);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_MINLA, paths->adjacency, fiedler->order), ==,
                      7);
    for (int k = 0; k < 10; k++)
        g_assert_cmpint(file->order[k], ==, k);
}

static void test_baselines_on_a_mesh(void)
{
    g_autoptr(SpreadGraph) mesh = test_mesh(40, 7);
    g_autoptr(SpreadDrawing) rcm = test_run(&spread_rcm_method, mesh, NULL, NULL);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_BANDWIDTH, mesh->adjacency, rcm->order), <=, 8);

    /* The Fiedler vector is a cosine along the long side. */
    g_autoptr(SpreadDrawing) fiedler = test_run(&spread_fiedler_method, mesh, NULL, NULL);
    for (int k = 0; k < mesh->n_nodes; k++)
        g_assert_cmpint(abs(fiedler->order[k] % 40 - fiedler->order[0] % 40), ==, k / 7);
}

/* Unreversed, the order would fill the whole matrix. */
static void test_rcm_is_reversed(void)
{
    g_autoptr(SpreadGraph) star = test_star(50);
    g_autoptr(SpreadDrawing) rcm = test_run(&spread_rcm_method, star, NULL, NULL);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_FILL, star->adjacency, rcm->order), ==,
                      star->n_nodes + star->n_edges);
}

/* Every order of a complete graph attains the bound, and a path's λ₂ is 4 sin²(π / 2n). */
static void test_lower_bound(void)
{
    static const int ends[] = {0, 2, 2, 4, 4, 0, 1, 5};
    g_autoptr(SpreadGraph) cliques = test_graph(7, ends, 4);
    double bound = spread_2sum_lower_bound(cliques->adjacency, NULL);
    g_assert_cmpfloat(bound, <=, 6 + 1);
    g_assert_cmpfloat_with_epsilon(bound, 6 + 1, 1e-4);

    for (int n = 1; n < 300; n *= 4) {
        g_autoptr(SpreadGraph) path = test_path(n);
        g_assert_cmpfloat_with_epsilon(spread_2sum_lower_bound(path->adjacency, NULL),
                                       pow(sin(G_PI_2 / n), 2) * n * (n * n - 1) / 3, 1e-3);
    }
}

static void test_fiedler_postprocessing(void)
{
    static const char *const steps[] = {"none", "relaxation", "windows", "annealing"};
    for (int seed = 0; seed < 4; seed++) {
        g_autoptr(SpreadGraph) graph = test_random_graph(200, 200 + 50 * seed, seed);
        double costs[G_N_ELEMENTS(steps)];
        for (guint k = 0; k < G_N_ELEMENTS(steps); k++) {
            g_autoptr(SpreadDrawing) drawing =
                test_run(&spread_fiedler_method, graph, NULL, "postprocess", steps[k], NULL);
            costs[k] = spread_order_cost(SPREAD_COST_2SUM, graph->adjacency, drawing->order);
            g_assert_cmpfloat(costs[k], <=, costs[k > 0 ? k - 1 : 0]);
        }
        g_assert_cmpfloat(costs[3], <, 0.9 * costs[0]);
        g_assert_cmpfloat(costs[3], >=, spread_2sum_lower_bound(graph->adjacency, NULL));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/costs/against-dense", test_against_dense);
    g_test_add_func("/costs/no-nodes", test_no_nodes);
    g_test_add_func("/costs/weights", test_weights);
    g_test_add_func("/costs/lower-bound", test_lower_bound);
    g_test_add_func("/baselines/fiedler-postprocessing", test_fiedler_postprocessing);
    g_test_add_func("/baselines/paths", test_baselines_follow_paths);
    g_test_add_func("/baselines/mesh", test_baselines_on_a_mesh);
    g_test_add_func("/baselines/rcm-is-reversed", test_rcm_is_reversed);
    return g_test_run();
}
