/* The engine's steps one by one, against costs counted from scratch. */
#include "order/engine/envelope.h"
#include "order/engine/exact.h"
#include "order/engine/insertion-search.h"
#include "order/engine/lcc.h"
#include "order/engine/local-search.h"
#include "support/support.h"

#define N 150
#define N_SEEDS 10

/* A connected graph with uneven weights and volumes, in a random order. */
typedef struct {
    SpreadJob job;
    SpreadOrderComponent component;
    SpreadOrderingTrial trial;
    SpreadCsr *graph;
    double volume[N];
    int order[N];
} Fixture;

static Fixture *fixture_new(int n, guint64 seed)
{
    Fixture *fixture = g_new0(Fixture, 1);
    SpreadRandom random = spread_random_new(seed, 0);
    SpreadEdge edges[2 * N];
    double weights[2 * N];
    for (int e = 0; e < 2 * (n - 1); e++) {
        edges[e] = (SpreadEdge){e / 2 + 1, spread_random_below(&random, e / 2 + 1)};
        weights[e] = 0.1 + spread_random_unit(&random);
    }
    for (int i = 0; i < n; i++) {
        fixture->volume[i] = 1 + 4 * spread_random_unit(&random);
        fixture->order[i] = i;
    }
    spread_random_shuffle(&random, fixture->order, n);
    fixture->graph = spread_csr_from_edges(n, edges, weights, 2 * (n - 1));
    fixture->component = (SpreadOrderComponent){&fixture->job, fixture->graph};
    fixture->trial = (SpreadOrderingTrial){&fixture->component, .noise = spread_noise_table_new(),
                                           .random = random};
    return fixture;
}

static void fixture_free(Fixture *fixture)
{
    spread_csr_free(fixture->graph);
    g_free((SpreadNoiseTable *)fixture->trial.noise);
    g_free(fixture);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fixture, fixture_free)

static double cost_of(const SpreadArrangement *arrangement, const int *order)
{
    const SpreadCsr *graph = arrangement->graph;
    double x[N], left = 0, cost = 0;
    for (int k = 0; k < graph->n; k++) {
        x[order[k]] = left + spread_arrangement_volume(arrangement, order[k]) / 2;
        left += spread_arrangement_volume(arrangement, order[k]);
    }
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++)
            cost += graph->weight[e] * pow(fabs(x[i] - x[graph->to[e]]), arrangement->power) / 2;
    }
    return cost;
}

static double checked_cost(const SpreadArrangement *arrangement)
{
    for (int k = 0; k < arrangement->graph->n; k++)
        g_assert_cmpint(arrangement->position[arrangement->order[k]], ==, k);
    double cost = cost_of(arrangement, arrangement->order);
    g_assert_cmpfloat_with_epsilon(spread_arrangement_cost(arrangement), cost, 1e-9 * cost);
    return cost;
}

static void exchange(int *order, int i, int j)
{
    int node = order[i];
    order[i] = order[j];
    order[j] = node;
}

static void test_sort(void)
{
    for (int count = 1; count < N; count += 7) {
        g_autoptr(Fixture) fixture = fixture_new(N, count);
        g_autoptr(SpreadArrangement) arrangement =
            spread_arrangement_new(fixture->graph, fixture->volume, 1, NULL);
        double sort_key[N];
        for (int i = 0; i < N; i++)
            sort_key[i] = spread_random_below(&fixture->trial.random, 20) - 10;
        spread_arrangement_sort_range(arrangement, 1, count, sort_key);
        checked_cost(arrangement);
        for (int k = 1; k < count; k++) {
            int a = arrangement->order[k], b = arrangement->order[k + 1];
            g_assert_true(sort_key[a] < sort_key[b] || (sort_key[a] == sort_key[b] && a < b));
        }
    }
}

static double brute_force_minimum(const SpreadArrangement *arrangement, int *order, int position)
{
    double min = position == arrangement->graph->n ? cost_of(arrangement, order) : INFINITY;
    for (int k = position; k < arrangement->graph->n; k++) {
        exchange(order, position, k);
        min = fmin(min, brute_force_minimum(arrangement, order, position + 1));
        exchange(order, position, k);
    }
    return min;
}

static void test_exact_with_volumes(void)
{
    for (int seed = 0; seed < N_SEEDS; seed++) {
        g_autoptr(Fixture) fixture = fixture_new(7, seed);
        g_autoptr(SpreadArrangement) arrangement =
            spread_arrangement_new(fixture->graph, fixture->volume, 1 + seed % 3, NULL);
        spread_arrange_exactly(arrangement,
                               &(SpreadObjective){SPREAD_COST_2SUM, arrangement->power});
        g_assert_cmpfloat_with_epsilon(checked_cost(arrangement),
                                       brute_force_minimum(arrangement, fixture->order, 0), 1e-6);
    }
}

static void test_insertion_search_finds_the_minimum(void)
{
    g_autoptr(Fixture) fixture = fixture_new(N, 1);
    const SpreadCsr *graph = fixture->graph;
    g_autoptr(SpreadArrangement) arrangement =
        spread_arrangement_new(graph, fixture->volume, 1, fixture->order);
    double cost = checked_cost(arrangement);
    for (int from = 0; from < N; from += 10) {
        g_auto(SpreadInsertionSearch) search =
            spread_insertion_search_new(arrangement, &fixture->trial, N);
        search.margin = INFINITY;
        for (int e = graph->start[arrangement->order[from]];
             e < graph->start[arrangement->order[from] + 1]; e++)
            search.link[arrangement->position[graph->to[e]]] = graph->weight[e];
        SpreadInsertion insertion = spread_insertion_search_choose(
            &search, from, from, search.volume[from], search.balance[from]);

        g_autofree int *order = g_memdup2(arrangement->order, sizeof(int) * N);
        for (int k = from; k > 0; k--)
            exchange(order, k, k - 1);
        for (int k = 0; k < N; k++) {
            double change = cost_of(arrangement, order) - cost;
            g_assert_cmpfloat(insertion.score, <=, change + 0.01);
            if (k == insertion.position)
                g_assert_cmpfloat_with_epsilon(insertion.score, change, 0.01);
            exchange(order, k, MIN(k + 1, N - 1));
        }
    }
}

static void assert_cheaper(const SpreadArrangement *arrangement, double *cost)
{
    double before = *cost;
    *cost = checked_cost(arrangement);
    g_assert_cmpfloat(*cost, <, before);
}

static void test_greedy_steps_lower_the_cost(void)
{
    const SpreadCoolingSchedule frozen = {1e-12, 1e-12, 2};
    for (int seed = 0; seed < N_SEEDS; seed++) {
        g_autoptr(Fixture) fixture = fixture_new(N, seed);
        g_autoptr(SpreadArrangement) arrangement =
            spread_arrangement_new(fixture->graph, fixture->volume, 1, fixture->order);
        double cost = checked_cost(arrangement);
        spread_reinsert_segments(arrangement, &fixture->trial, 16);
        assert_cheaper(arrangement, &cost);
        spread_reinsert_nodes(arrangement, &fixture->trial, 16, 3);
        assert_cheaper(arrangement, &cost);

        arrangement->power = 2 + seed % 3;
        spread_arrangement_set_order(arrangement, fixture->order);
        cost = checked_cost(arrangement);
        spread_minimise_windows(arrangement, 32);
        assert_cheaper(arrangement, &cost);
        spread_anneal_swaps(arrangement, &fixture->trial, &frozen);
        assert_cheaper(arrangement, &cost);

        g_autoptr(SpreadArrangement) finest =
            spread_arrangement_new(fixture->graph, NULL, 3, fixture->order);
        spread_arrangement_tabulate(finest, 3, 1);
        cost = checked_cost(finest);
        spread_anneal_exchanges(finest, &fixture->trial, SPREAD_COST_2SUM, &frozen);
        assert_cheaper(finest, &cost);
    }
}

static void test_incremental_envelope(gconstpointer data)
{
    SpreadOrderingCost cost = GPOINTER_TO_INT(data);
    g_autoptr(Fixture) fixture = fixture_new(40, 1);
    g_autoptr(SpreadArrangement) arrangement =
        spread_arrangement_new(fixture->graph, NULL, 1, fixture->order);
    g_autoptr(SpreadEnvelope) envelope = spread_envelope_new(arrangement, cost);
    int n_made = 0;
    for (int attempt = 0; attempt < 2000; attempt++) {
        int j = 1 + spread_random_below(&fixture->trial.random, 39);
        n_made +=
            spread_envelope_try(envelope, spread_random_below(&fixture->trial.random, j), j, 100);
        double truth = spread_order_cost(cost, fixture->graph, arrangement->order);
        g_assert_cmpfloat_with_epsilon(spread_envelope_sum(envelope),
                                       cost == SPREAD_COST_WAVEFRONT ? 40 * truth * truth : truth,
                                       1e-6);
    }
    g_assert_cmpint(n_made, >, 100);
    g_assert_cmpint(n_made, <, 1900);
}

static void test_merges_take_the_best_of_both(void)
{
    g_autoptr(SpreadGraph) path = test_path(12);
    const int left_scrambled[] = {0, 3, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11};
    const int right_scrambled[] = {0, 1, 2, 3, 4, 5, 6, 9, 8, 7, 10, 11};
    const int mirrored[] = {11, 10, 7, 8, 9, 6, 5, 4, 3, 2, 1, 0};
    /* The optimal block from 0 to 4 is shifted by one position. */
    const int shifted[] = {11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    const int *const others[] = {right_scrambled, mirrored, shifted};
    g_autoptr(SpreadArrangement) arrangement =
        spread_arrangement_new(path->adjacency, NULL, 1, NULL);
    for (guint k = 0; k < G_N_ELEMENTS(others); k++) {
        spread_arrangement_set_order(arrangement, left_scrambled);
        spread_merge_lcc(arrangement, others[k]);
        g_assert_cmpfloat(checked_cost(arrangement), ==, 11);
    }
    spread_arrangement_set_order(arrangement, left_scrambled);
    spread_envelope_merge(arrangement, SPREAD_COST_WORKBOUND, right_scrambled);
    g_assert_cmpfloat(checked_cost(arrangement), ==, 11);
}

static void test_sloan_orders_leaves_first(void)
{
    g_autoptr(SpreadGraph) star = test_star(30);
    g_autoptr(SpreadArrangement) arrangement =
        spread_arrangement_new(star->adjacency, NULL, 1, NULL);
    int order[N];
    spread_order_by_sloan(arrangement, 100, order);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_WAVEFRONT, star->adjacency, order), <, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/steps/sort", test_sort);
    g_test_add_func("/steps/exact-with-volumes", test_exact_with_volumes);
    g_test_add_func("/steps/insertion-search", test_insertion_search_finds_the_minimum);
    g_test_add_func("/steps/downhill", test_greedy_steps_lower_the_cost);
    g_test_add_data_func("/steps/workbound", GINT_TO_POINTER(SPREAD_COST_WORKBOUND),
                         test_incremental_envelope);
    g_test_add_data_func("/steps/wavefront", GINT_TO_POINTER(SPREAD_COST_WAVEFRONT),
                         test_incremental_envelope);
    g_test_add_func("/steps/merges", test_merges_take_the_best_of_both);
    g_test_add_func("/steps/sloan", test_sloan_orders_leaves_first);
    return g_test_run();
}
