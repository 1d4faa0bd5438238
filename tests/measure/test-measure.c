/* Measures with closed forms, estimates from samples, and alignment. */
#include "layout/align.h"
#include "measure/measure.h"
#include "support/support.h"

static void test_q_of_an_even_square(void)
{
    g_autoptr(SpreadGraph) graph = test_path(20000);
    g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 100, 1);
    SpreadScore q = spread_measure(SPREAD_MEASURE_Q, drawing, NULL, NULL);
    g_assert_true(q.estimate);
    g_assert_cmpfloat_with_epsilon(q.value, 4 * log(1 + G_SQRT2) + 4 * (1 - G_SQRT2) / 3, 0.03);
    /* A Poisson process leaves a disc of radius 1/4 empty with probability exp(-π/16). */
    g_assert_cmpfloat_with_epsilon(spread_crowding(drawing->position, graph->n_nodes),
                                   1 - exp(-G_PI / 16), 0.01);
}

/* Every four points on a circle give the complete graph one crossing. */
static void test_crossings_of_a_complete_graph(gconstpointer data)
{
    int n = GPOINTER_TO_INT(data);
    g_autofree int *ends = g_new(int, n *n);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    int n_ends = 0;
    for (int i = 0; i < n; i++) {
        position[i] = (SpreadPoint){cos(2 * G_PI * i / n), sin(2 * G_PI * i / n)};
        for (int j = 0; j < i; j++) {
            ends[n_ends++] = i;
            ends[n_ends++] = j;
        }
    }
    g_autoptr(SpreadGraph) graph = test_graph(n, ends, n_ends / 2);
    g_autoptr(SpreadDrawing) drawing = spread_drawing_new(graph, position);
    SpreadScore score = spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, NULL);
    double exact = n * (n - 1.0) * (n - 2) * (n - 3) / 24;
    g_assert_true(score.estimate == (n > 200));
    g_assert_cmpfloat_with_epsilon(score.value, exact, score.estimate ? 0.02 * exact : 0.5);
}

/* Two segments with ends uniform in a square cross with probability 25/108 (Sylvester). */
static void test_crossings_of_many_long_edges(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(100000, 250000, 1);
    g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 1000, 2);
    double m = spread_csr_n_edges(graph->adjacency);
    SpreadScore score = spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, NULL);
    g_assert_true(score.estimate);
    g_assert_cmpfloat_with_epsilon(score.value / (m * (m - 1) / 2 * 25 / 108), 1, 0.05);
}

static void test_wire_length(void)
{
    g_autoptr(SpreadGraph) graph = test_path(3);
    graph->nets = (SpreadNets){2, g_memdup2((int[]){0, 3, 5}, 3 * sizeof(int)),
                               g_memdup2((int[]){0, 1, 2, 0, 1}, 5 * sizeof(int))};
    g_autoptr(SpreadDrawing) drawing =
        spread_drawing_new(graph, (SpreadPoint[]){{0, 0}, {1, 2}, {4, 1}});
    g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_WIRE_LENGTH, drawing, NULL, NULL).value, ==,
                      (6.0 + 3) / 4);
}

static void test_nothing_to_measure(void)
{
    for (int n = 0; n <= 3; n++) {
        g_autoptr(SpreadGraph) graph = test_path(n);
        g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 0, 1);
        for (int m = 0; m < SPREAD_N_MEASURES; m++)
            g_assert_false(isinf(spread_measure(m, drawing, drawing, NULL).value));
        g_assert_cmpfloat(spread_crowding(drawing->position, n), ==, n >= 2);
    }
}

static void test_alignment_undoes_a_similarity(void)
{
    enum {
        N = 50
    };
    g_autoptr(SpreadGraph) graph = test_path(N);
    for (int seed = 0; seed < 8; seed++) {
        g_autoptr(SpreadDrawing) reference = test_random_drawing(graph, 100, seed);
        SpreadPoint moved[N];
        for (int i = 0; i < N; i++) {
            SpreadPoint p = {reference->position[i].x,
                             reference->position[i].y * (seed % 2 ? -1 : 1)};
            moved[i] = (SpreadPoint){7 + 3 * (p.x * cos(seed) - p.y * sin(seed)),
                                     3 * (p.x * sin(seed) + p.y * cos(seed))};
        }
        g_autoptr(SpreadDrawing) drawing = spread_drawing_new(graph, moved);
        g_autoptr(SpreadDrawing) aligned = spread_align(drawing, reference);
        for (int i = 0; i < N; i++)
            g_assert_cmpfloat(spread_distance(aligned->position[i], reference->position[i]), <,
                              1e-9);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/measure/even-square", test_q_of_an_even_square);
    g_test_add_data_func("/measure/crossings/exact", GINT_TO_POINTER(41),
                         test_crossings_of_a_complete_graph);
#ifndef __SANITIZE_ADDRESS__
    g_test_add_data_func("/measure/crossings/sampled", GINT_TO_POINTER(301),
                         test_crossings_of_a_complete_graph);
#endif
    g_test_add_func("/measure/long-edges", test_crossings_of_many_long_edges);
    g_test_add_func("/measure/wire-length", test_wire_length);
    g_test_add_func("/measure/nothing", test_nothing_to_measure);
    g_test_add_func("/measure/align", test_alignment_undoes_a_similarity);
    return g_test_run();
}
