/* The engine's steps one by one, against costs counted from scratch. */
#include "order/engine/envelope.h"
#include "order/engine/exact.h"
#include "order/engine/exchange.h"
#include "order/engine/lcc.h"
#include "order/engine/slide.h"
#include "order/engine/sloan.h"
#include "order/engine/swap.h"
#include "order/engine/track.h"
#include "order/engine/window.h"
#include "support/support.h"

#define N 150
#define N_SEEDS 10

/* A connected graph with uneven weights and volumes, in a random order. */
typedef struct {
    SpreadJob job;
    SpreadOrderPart part;
    SpreadRun run;
    SpreadCsr *graph;
    double volume[N];
    int order[N];
} Trial;

static Trial *trial_new(int n, guint64 seed)
{
    Trial *trial = g_new0(Trial, 1);
    SpreadRandom random = spread_random_new(seed, 0);
    SpreadEdge edges[2 * N];
    double weights[2 * N];
    for (int e = 0; e < 2 * (n - 1); e++) {
        edges[e] = (SpreadEdge){e / 2 + 1, spread_random_below(&random, e / 2 + 1)};
        weights[e] = 0.1 + spread_random_unit(&random);
    }
    for (int i = 0; i < n; i++) {
        trial->volume[i] = 1 + 4 * spread_random_unit(&random);
        trial->order[i] = i;
    }
    spread_random_shuffle(&random, trial->order, n);
    trial->graph = spread_csr_from_edges(n, edges, weights, 2 * (n - 1));
    trial->part = (SpreadOrderPart){&trial->job, trial->graph};
    trial->run = (SpreadRun){&trial->part, .noise = spread_noise_new(), .random = random};
    return trial;
}

static void trial_free(Trial *trial)
{
    spread_csr_free(trial->graph);
    g_free((SpreadNoise *)trial->run.noise);
    g_free(trial);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trial, trial_free)

static double cost_of(const SpreadLine *line, const int *order)
{
    const SpreadCsr *graph = line->graph;
    double x[N], left = 0, cost = 0;
    for (int k = 0; k < graph->n; k++) {
        x[order[k]] = left + spread_line_volume(line, order[k]) / 2;
        left += spread_line_volume(line, order[k]);
    }
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++)
            cost += graph->weight[e] * pow(fabs(x[i] - x[graph->to[e]]), line->power) / 2;
    }
    return cost;
}

static double checked_cost(const SpreadLine *line)
{
    for (int k = 0; k < line->graph->n; k++)
        g_assert_cmpint(line->place[line->order[k]], ==, k);
    double cost = cost_of(line, line->order);
    g_assert_cmpfloat_with_epsilon(spread_line_cost(line), cost, 1e-9 * cost);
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
        g_autoptr(Trial) trial = trial_new(N, count);
        g_autoptr(SpreadLine) line = spread_line_new(trial->graph, trial->volume, 1, NULL);
        double wish[N];
        for (int i = 0; i < N; i++)
            wish[i] = spread_random_below(&trial->run.random, 20) - 10;
        spread_line_sort(line, 1, count, wish);
        checked_cost(line);
        for (int k = 1; k < count; k++) {
            int a = line->order[k], b = line->order[k + 1];
            g_assert_true(wish[a] < wish[b] || (wish[a] == wish[b] && a < b));
        }
    }
}

static double least_of_all(const SpreadLine *line, int *order, int place)
{
    double least = place == line->graph->n ? cost_of(line, order) : INFINITY;
    for (int k = place; k < line->graph->n; k++) {
        exchange(order, place, k);
        least = fmin(least, least_of_all(line, order, place + 1));
        exchange(order, place, k);
    }
    return least;
}

static void test_exact_with_volumes(void)
{
    for (int seed = 0; seed < N_SEEDS; seed++) {
        g_autoptr(Trial) trial = trial_new(7, seed);
        g_autoptr(SpreadLine) line =
            spread_line_new(trial->graph, trial->volume, 1 + seed % 3, NULL);
        spread_arrange_exactly(line, &(SpreadObjective){SPREAD_COST_2SUM, line->power});
        g_assert_cmpfloat_with_epsilon(checked_cost(line), least_of_all(line, trial->order, 0),
                                       1e-6);
    }
}

static void test_track_finds_the_best_stop(void)
{
    g_autoptr(Trial) trial = trial_new(N, 1);
    const SpreadCsr *graph = trial->graph;
    g_autoptr(SpreadLine) line = spread_line_new(graph, trial->volume, 1, trial->order);
    double cost = checked_cost(line);
    for (int from = 0; from < N; from += 10) {
        g_auto(SpreadTrack) track = spread_track_new(line, &trial->run, N);
        track.margin = INFINITY;
        for (int e = graph->start[line->order[from]]; e < graph->start[line->order[from] + 1]; e++)
            track.link[line->place[graph->to[e]]] = graph->weight[e];
        SpreadStop stop =
            spread_track_choose(&track, from, from, track.volume[from], track.balance[from]);

        g_autofree int *order = g_memdup2(line->order, sizeof(int) * N);
        for (int k = from; k > 0; k--)
            exchange(order, k, k - 1);
        for (int k = 0; k < N; k++) {
            double change = cost_of(line, order) - cost;
            g_assert_cmpfloat(stop.score, <=, change + 0.01);
            if (k == stop.place)
                g_assert_cmpfloat_with_epsilon(stop.score, change, 0.01);
            exchange(order, k, MIN(k + 1, N - 1));
        }
    }
}

static void assert_cheaper(const SpreadLine *line, double *cost)
{
    double before = *cost;
    *cost = checked_cost(line);
    g_assert_cmpfloat(*cost, <, before);
}

static void test_cold_steps_go_downhill(void)
{
    const SpreadCooling frozen = {1e-12, 1e-12, 2};
    for (int seed = 0; seed < N_SEEDS; seed++) {
        g_autoptr(Trial) trial = trial_new(N, seed);
        g_autoptr(SpreadLine) line = spread_line_new(trial->graph, trial->volume, 1, trial->order);
        double cost = checked_cost(line);
        spread_slide_segments(line, &trial->run, 16);
        assert_cheaper(line, &cost);
        spread_slide_nodes(line, &trial->run, 16, 3);
        assert_cheaper(line, &cost);

        line->power = 2 + seed % 3;
        spread_line_put(line, 0, N, trial->order);
        cost = checked_cost(line);
        spread_minimise_windows(line, 32);
        assert_cheaper(line, &cost);
        spread_swap_anneal(line, &trial->run, &frozen);
        assert_cheaper(line, &cost);

        g_autoptr(SpreadLine) finest = spread_line_new(trial->graph, NULL, 3, trial->order);
        spread_line_tabulate(finest, 3, 1);
        cost = checked_cost(finest);
        spread_exchange_anneal(finest, &trial->run, SPREAD_COST_2SUM, &frozen);
        assert_cheaper(finest, &cost);
    }
}

static void test_envelope_keeps_count(gconstpointer data)
{
    SpreadCost cost = GPOINTER_TO_INT(data);
    g_autoptr(Trial) trial = trial_new(40, 1);
    g_autoptr(SpreadLine) line = spread_line_new(trial->graph, NULL, 1, trial->order);
    g_autoptr(SpreadEnvelope) envelope = spread_envelope_new(line, cost);
    int n_made = 0;
    for (int attempt = 0; attempt < 2000; attempt++) {
        int j = 1 + spread_random_below(&trial->run.random, 39);
        n_made += spread_envelope_try(envelope, spread_random_below(&trial->run.random, j), j, 100);
        double truth = spread_order_cost(cost, trial->graph, line->order);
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
    const int left_spoilt[] = {0, 3, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11};
    const int right_spoilt[] = {0, 1, 2, 3, 4, 5, 6, 9, 8, 7, 10, 11};
    const int mirrored[] = {11, 10, 7, 8, 9, 6, 5, 4, 3, 2, 1, 0};
    /* The sound stretch from 0 to 4 lies one place further on. */
    const int shifted[] = {11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    const int *const others[] = {right_spoilt, mirrored, shifted};
    g_autoptr(SpreadLine) line = spread_line_new(path->adjacency, NULL, 1, NULL);
    for (guint k = 0; k < G_N_ELEMENTS(others); k++) {
        spread_line_put(line, 0, 12, left_spoilt);
        spread_merge_lcc(line, others[k]);
        g_assert_cmpfloat(checked_cost(line), ==, 11);
    }
    spread_line_put(line, 0, 12, left_spoilt);
    spread_envelope_merge(line, SPREAD_COST_WORKBOUND, right_spoilt);
    g_assert_cmpfloat(checked_cost(line), ==, 11);
}

static void test_sloan_sheds_leaves_first(void)
{
    g_autoptr(SpreadGraph) star = test_star(30);
    g_autoptr(SpreadLine) line = spread_line_new(star->adjacency, NULL, 1, NULL);
    int order[N];
    spread_order_like_sloan(line, 100, order);
    g_assert_cmpfloat(spread_order_cost(SPREAD_COST_WAVEFRONT, star->adjacency, order), <, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/steps/sort", test_sort);
    g_test_add_func("/steps/exact-with-volumes", test_exact_with_volumes);
    g_test_add_func("/steps/track", test_track_finds_the_best_stop);
    g_test_add_func("/steps/downhill", test_cold_steps_go_downhill);
    g_test_add_data_func("/steps/workbound", GINT_TO_POINTER(SPREAD_COST_WORKBOUND),
                         test_envelope_keeps_count);
    g_test_add_data_func("/steps/wavefront", GINT_TO_POINTER(SPREAD_COST_WAVEFRONT),
                         test_envelope_keeps_count);
    g_test_add_func("/steps/merges", test_merges_take_the_best_of_both);
    g_test_add_func("/steps/sloan", test_sloan_sheds_leaves_first);
    return g_test_run();
}
