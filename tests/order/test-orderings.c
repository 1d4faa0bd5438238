#include "analysis/components.h"
#include "core/parallel.h"
#include "core/random.h"
#include "order/costs.h"
#include "order/orderings.h"
#include "support/support.h"

#include <math.h>

/* By the cost that each minimises. */
static const SpreadMethod *const methods[] = {
    &spread_minla_method,     &spread_2sum_method,      &spread_bandwidth_method,
    &spread_workbound_method, &spread_wavefront_method,
};
#define N_OBJECTIVES ((SpreadOrderingCost)G_N_ELEMENTS(methods))

static void assert_is_linear(const SpreadDrawing *drawing)
{
    g_assert_nonnull(drawing->order);
    for (int k = 1; k < drawing->graph->n_nodes; k++)
        g_assert_cmpfloat(drawing->position[drawing->order[k - 1]].x, <,
                          drawing->position[drawing->order[k]].x);
}

static double achieved_cost(SpreadOrderingCost cost, const SpreadGraph *graph, const char *effort)
{
    g_autoptr(SpreadDrawing) drawing = test_run(methods[cost], graph, NULL, "effort", effort, NULL);
    assert_is_linear(drawing);
    return spread_order_cost(cost, graph->adjacency, drawing->order);
}

/* Takes ownership of `graph`, and renumbers it so that the file's order is no help. */
static SpreadGraph *shuffled(SpreadGraph *graph)
{
    g_autoptr(SpreadGraph) owned = graph;
    SpreadRandom random = spread_random_new(7, 0);
    g_autofree int *name = spread_random_permutation(&random, graph->n_nodes);
    SpreadEdge *edges = g_new(SpreadEdge, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        edges[e] = (SpreadEdge){name[graph->edges[e].tail], name[graph->edges[e].head]};
    return spread_graph_new(graph->n_nodes, edges, NULL, graph->n_edges, FALSE);
}

static SpreadGraph *hypercube(int dimension)
{
    int n = 1 << dimension, n_edges = 0;
    SpreadEdge *edges = g_new(SpreadEdge, n * dimension / 2);
    for (int i = 0; i < n; i++) {
        for (int bit = 1; bit < n; bit *= 2) {
            if (i & bit)
                edges[n_edges++] = (SpreadEdge){i, i - bit};
        }
    }
    return spread_graph_new(n, edges, NULL, n_edges, FALSE);
}

static SpreadGraph *binary_tree(int n)
{
    SpreadEdge *edges = g_new(SpreadEdge, n - 1);
    for (int i = 1; i < n; i++)
        edges[i - 1] = (SpreadEdge){i, (i - 1) / 2};
    return spread_graph_new(n, edges, NULL, n - 1, FALSE);
}

static void test_degenerate_graphs(void)
{
    const int loops[] = {0, 0, 1, 1, 2, 2};
    SpreadGraph *graphs[] = {
        test_graph(0, NULL, 0),
        test_graph(1, NULL, 0),
        test_path(2),
        test_path(3),
        test_path(9),
        test_graph(3, loops, 3),
        test_star(9),
        test_star(600),
        test_random_graph(12, 400, 1),
        test_random_graph(300, 170, 2),
    };
    const SpreadMethod *const others[] = {&spread_psum_method, &spread_rcm_method,
                                          &spread_fiedler_method, &spread_file_order_method};
    for (guint g = 0; g < G_N_ELEMENTS(graphs); g++) {
        g_autoptr(SpreadGraph) graph = graphs[g];
        for (SpreadOrderingCost cost = 0; cost < N_OBJECTIVES; cost++)
            g_assert_cmpfloat(achieved_cost(cost, graph, "quick"), <=,
                              spread_order_cost(cost, graph->adjacency, NULL));
        for (guint m = 0; m < G_N_ELEMENTS(others); m++) {
            g_autoptr(SpreadDrawing) drawing = test_run(others[m], graph, NULL, NULL);
            assert_is_linear(drawing);
        }
    }
}

static double brute_force_minimum(SpreadOrderingCost cost, const SpreadCsr *graph, int *order,
                                  int position)
{
    double min = position == graph->n ? spread_order_cost(cost, graph, order) : INFINITY;
    for (int k = position; k < graph->n; k++) {
        int node = order[k];
        order[k] = order[position];
        order[position] = node;
        min = fmin(min, brute_force_minimum(cost, graph, order, position + 1));
        order[position] = order[k];
        order[k] = node;
    }
    return min;
}

/* The last graph is connected, and one node too large for the engine to solve exactly. */
static void test_against_brute_force(void)
{
    const int sizes[] = {5, 6, 7, 7, 7, 9};
    for (guint s = 0; s < G_N_ELEMENTS(sizes); s++) {
        g_autoptr(SpreadGraph) graph = test_random_graph(sizes[s], 4 + 3 * (int)s, s);
        if (sizes[s] == 9)
            g_assert_cmpint(spread_connected_components(graph->adjacency, NULL), ==, 1);
        int order[] = {0, 1, 2, 3, 4, 5, 6, 7, 8};
        for (SpreadOrderingCost cost = 0; cost < N_OBJECTIVES; cost++)
            g_assert_cmpfloat_with_epsilon(achieved_cost(cost, graph, "extended"),
                                           brute_force_minimum(cost, graph->adjacency, order, 0),
                                           1e-9);
    }
}

static void test_known_optima(void)
{
    g_autoptr(SpreadGraph) star = shuffled(test_star(8001));
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_MINLA, star, "quick"), ==, 4000 * 4001);
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_BANDWIDTH, star, "quick"), ==, 4000);

    /* Harper's 2^(d-1) (2^d - 1), and the natural order's 2^(d-1) (4^d - 1) / 3. */
    g_autoptr(SpreadGraph) cube = shuffled(hypercube(7));
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_MINLA, cube, "extended"), ==, 64 * 127);
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_2SUM, cube, "extended"), <=, 1.005 * 64 * 5461);

    /* The optima are those of the thesis' Table 2.3. */
    g_autoptr(SpreadGraph) tree = shuffled(binary_tree(1023));
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_MINLA, tree, "extended"), ==, 3696);
    g_autoptr(SpreadGraph) mesh = shuffled(test_mesh(100, 100));
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_MINLA, mesh, "quick"), <=, 1.019 * 868820);

    /* No order does better than the 254 other nodes spread over 7 edges each way from the root. */
    g_autoptr(SpreadGraph) small_tree = shuffled(binary_tree(255));
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_BANDWIDTH, small_tree, "extended"), <=, 19 + 1);
}

static void test_never_worse_than_rcm(void)
{
    g_autoptr(SpreadGraph) mesh = shuffled(test_mesh(30, 30));
    g_autoptr(SpreadDrawing) rcm = test_run(&spread_rcm_method, mesh, NULL, NULL);
    for (SpreadOrderingCost cost = 0; cost < N_OBJECTIVES; cost++)
        g_assert_cmpfloat(achieved_cost(cost, mesh, "quick"), <=,
                          spread_order_cost(cost, mesh->adjacency, rcm->order));
}

/* Unweighted, a ring is folded for the 2-sum. With one edge of weight 0 it is best cut there. */
static void test_weights(void)
{
    const int n = 20;
    SpreadEdge *edges = g_new(SpreadEdge, n);
    double *weights = g_new(double, n);
    for (int e = 0; e < n; e++) {
        edges[e] = (SpreadEdge){e, (e + 1) % n};
        weights[e] = e == 6 ? 0 : 1e30;
    }
    g_autoptr(SpreadGraph) ring = spread_graph_new(n, edges, weights, n, FALSE);
    for (SpreadOrderingCost cost = SPREAD_COST_MINLA; cost <= SPREAD_COST_2SUM; cost++) {
        g_autoptr(SpreadDrawing) drawing = test_run(methods[cost], ring, NULL, NULL);
        g_assert_cmpint(drawing->order[0] * drawing->order[n - 1], ==, 6 * 7);
    }
    g_assert_cmpfloat(achieved_cost(SPREAD_COST_BANDWIDTH, ring, "quick"), ==, 2);
}

static void test_each_power_minimises_its_sum(void)
{
    const char *const powers[] = {"1", "1.4", "2", "4.5", "30"};
    g_autoptr(SpreadGraph) graph = shuffled(binary_tree(255));
    SpreadDrawing *drawings[G_N_ELEMENTS(powers)];
    for (guint p = 0; p < G_N_ELEMENTS(powers); p++)
        drawings[p] = test_run(&spread_psum_method, graph, NULL, "power", powers[p], "effort",
                               "extended", NULL);
    for (guint p = 0; p < G_N_ELEMENTS(powers); p++) {
        double power = g_ascii_strtod(powers[p], NULL);
        for (guint q = 0; q < G_N_ELEMENTS(powers); q++)
            g_assert_cmpfloat(spread_order_power_sum(graph->adjacency, drawings[p]->order, power),
                              <=,
                              spread_order_power_sum(graph->adjacency, drawings[q]->order, power));
    }
    for (guint p = 0; p < G_N_ELEMENTS(powers); p++)
        spread_drawing_unref(drawings[p]);
}

typedef struct {
    SpreadOrderingCost cost;
    GThread *thread;
    int n_frames, cancel_at;
    double progress, last_cost;
    GCancellable *cancellable;
} Observation;

static void on_progress(double fraction, gpointer data)
{
    Observation *observation = data;
    g_assert_true(g_thread_self() == observation->thread);
    g_assert_cmpfloat(fraction, >=, observation->progress - 1e-12);
    observation->progress = fraction;
}

static void on_frame(const SpreadFrame *frame, gpointer data)
{
    Observation *observation = data;
    const SpreadDrawing *drawing = frame->drawing;
    g_assert_true(g_thread_self() == observation->thread);
    assert_is_linear(drawing);
    observation->last_cost =
        spread_order_cost(observation->cost, drawing->graph->adjacency, drawing->order);
    g_assert_cmpfloat(frame->statistics[SPREAD_STATISTIC_COST], ==, observation->last_cost);
    if (++observation->n_frames == observation->cancel_at)
        g_cancellable_cancel(observation->cancellable);
}

static SpreadDrawing *run_observed(const SpreadGraph *graph, Observation *observation,
                                   GError **error)
{
    g_autoptr(GCancellable) cancellable = observation->cancellable = g_cancellable_new();
    observation->thread = g_thread_self();
    g_auto(SpreadJob) job = {.method = methods[observation->cost],
                             .graph = graph,
                             .seed = 1,
                             .cancellable = cancellable,
                             .observer = {on_progress, on_frame, observation}};
    return job.method->run(&job, error);
}

static void test_independent_of_threads_and_observer(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(500, 500, 3);
    int n_threads = omp_get_max_threads();
    for (SpreadOrderingCost cost = 0; cost < N_OBJECTIVES; cost++) {
        omp_set_num_threads(1);
        g_autoptr(SpreadDrawing) alone = test_run(methods[cost], graph, NULL, NULL);
        omp_set_num_threads(3);
        Observation observation = {cost};
        g_autoptr(SpreadDrawing) observed = run_observed(graph, &observation, NULL);
        g_assert_cmpmem(alone->order, sizeof(int) * 500, observed->order, sizeof(int) * 500);
        g_assert_cmpint(observation.n_frames, >, 8);
        g_assert_cmpfloat(observation.progress, ==, 1);
    }
    omp_set_num_threads(n_threads);
}

static void test_cancelling(void)
{
    g_autoptr(SpreadGraph) mesh = test_mesh(12, 12);
    for (SpreadOrderingCost cost = 0; cost < N_OBJECTIVES; cost++) {
        Observation whole = {cost};
        g_autoptr(SpreadDrawing) result = run_observed(mesh, &whole, NULL);
        g_assert_cmpfloat(whole.last_cost, ==,
                          spread_order_cost(cost, mesh->adjacency, result->order));
        for (int frame = 1; frame <= whole.n_frames; frame += 3) {
            g_autoptr(GError) error = NULL;
            g_assert_null(run_observed(mesh, &(Observation){cost, .cancel_at = frame}, &error));
            g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        }
    }
}

static void test_thesis_figures(void)
{
    static const struct {
        const char *file;
        SpreadOrderingCost cost;
        double figure, tolerance;
    } rows[] = {
        {"mtx/gd95c.mtx", SPREAD_COST_MINLA, 506, 1},
        {"mtx/gd96b.mtx", SPREAD_COST_MINLA, 1416, 1},
        {"mtx/c1y.mtx", SPREAD_COST_MINLA, 62262, 1.003},
        {"mtx/1138_bus.mtx", SPREAD_COST_2SUM, 552111, 1.003},
        {"mtx/can_445.mtx", SPREAD_COST_BANDWIDTH, 0.71 * 78, 1},
        {"mtx/can_445.mtx", SPREAD_COST_WORKBOUND, 0.80 * 9.12e5, 1},
    };
    for (guint r = 0; r < G_N_ELEMENTS(rows); r++) {
        g_autoptr(SpreadGraph) graph = test_read_corpus(rows[r].file);
        if (!graph)
            return;
        g_assert_cmpfloat(achieved_cost(rows[r].cost, graph, "extended"), <=,
                          rows[r].figure * rows[r].tolerance);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/orderings/degenerate-graphs", test_degenerate_graphs);
    g_test_add_func("/orderings/brute-force", test_against_brute_force);
    g_test_add_func("/orderings/known-optima", test_known_optima);
    g_test_add_func("/orderings/never-worse-than-rcm", test_never_worse_than_rcm);
    g_test_add_func("/orderings/weights", test_weights);
    g_test_add_func("/orderings/powers", test_each_power_minimises_its_sum);
    g_test_add_func("/orderings/threads-and-observer", test_independent_of_threads_and_observer);
    g_test_add_func("/orderings/cancelling", test_cancelling);
    g_test_add_func("/orderings/thesis", test_thesis_figures);
    return g_test_run();
}
