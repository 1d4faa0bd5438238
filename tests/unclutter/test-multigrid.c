/* The multigrid correction and the placement layout as methods. */
#include "core/error.h"
#include "core/parallel.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "support/support.h"
#include "unclutter/corrections.h"

#include <string.h>

static double score(SpreadMeasure measure, const SpreadDrawing *drawing)
{
    return spread_measure(measure, drawing, NULL, NULL).value;
}

/* A square mesh whose nodes crowd towards one corner. */
static SpreadDrawing *graded_mesh(int side)
{
    g_autoptr(SpreadGraph) graph = test_mesh(side, side);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++)
            position[y * side + x] = (SpreadPoint){x * (x + 1), y * (y + 1)};
    }
    return spread_drawing_new(graph, position);
}

static SpreadDrawing *run(const SpreadMethod *method, const SpreadDrawing *start, const char *name,
                          const char *value)
{
    return test_run(method, start->graph, method->kind == SPREAD_METHOD_LAYOUT ? NULL : start, name,
                    value, NULL);
}

static SpreadJob job_for(const SpreadMethod *method, const SpreadDrawing *start)
{
    return (SpreadJob){.method = method,
                       .graph = start->graph,
                       .start = method->kind == SPREAD_METHOD_LAYOUT ? NULL : start,
                       .seed = 1,
                       .backend = SPREAD_BACKEND_CPU};
}

static void assert_same(const SpreadDrawing *a, const SpreadDrawing *b)
{
    gsize bytes = sizeof(SpreadPoint) * a->graph->n_nodes;
    g_assert_cmpmem(a->position, bytes, b->position, bytes);
}

static void keep_frame(const SpreadFrame *frame, gpointer frames)
{
    if (frame->fields[SPREAD_FIELD_CONSTRAINTS])
        g_ptr_array_add(frames, spread_frame_ref(frame));
}

static GPtrArray *frames_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref);
}

static void test_threads_and_observers_change_nothing(gconstpointer data)
{
    const SpreadMethod *method = data;
    g_autoptr(SpreadDrawing) start = graded_mesh(23);
    int threads = omp_get_max_threads();
    omp_set_num_threads(1);
    g_autoptr(SpreadDrawing) alone = run(method, start, NULL, NULL);

    omp_set_num_threads(3);
    g_autoptr(GPtrArray) frames = frames_new();
    g_auto(SpreadJob) job = job_for(method, start);
    job.observer = (SpreadObserver){.frame = keep_frame, .data = frames};
    g_autoptr(SpreadDrawing) observed = method->run(&job, NULL);
    omp_set_num_threads(threads);
    assert_same(alone, observed);
    g_assert_cmpuint(frames->len, >, 10);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROSSINGS, alone), <, 10);
    g_assert_cmpfloat(job.statistics[SPREAD_STATISTIC_OVERFLOW], <, 0.04);
}

static void cancel_part_way(double fraction, gpointer cancellable)
{
    if (fraction > 0.4)
        g_cancellable_cancel(cancellable);
}

static void test_cancelling(gconstpointer data)
{
    const SpreadMethod *method = data;
    g_autoptr(SpreadDrawing) start = graded_mesh(20);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_auto(SpreadJob) job = job_for(method, start);
    job.cancellable = cancellable;
    job.observer = (SpreadObserver){.progress = cancel_part_way, .data = cancellable};
    g_assert_null(method->run(&job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_odd_graphs(gconstpointer data)
{
    SpreadGraph *graphs[] = {test_graph(0, NULL, 0),
                             test_path(1),
                             test_path(2),
                             test_path(5),
                             test_graph(2, (int[]){0, 0, 1, 1}, 2),
                             test_graph(50, NULL, 0),
                             test_star(400),
                             test_random_graph(200, 110, 1)};
    for (guint k = 0; k < G_N_ELEMENTS(graphs); k++) {
        g_autoptr(SpreadGraph) graph = graphs[k];
        g_autoptr(SpreadDrawing) one_point = test_random_drawing(graph, 0, 1);
        g_autoptr(SpreadDrawing) result = run(data, one_point, NULL, NULL);
        for (int i = 0; i < graph->n_nodes; i++)
            g_assert_true(isfinite(result->position[i].x + result->position[i].y));
        g_assert_cmpfloat(spread_crowding(result->position, graph->n_nodes), <=, 0.02);
    }
}

static void test_pins(gconstpointer data)
{
    g_autoptr(SpreadDrawing) graded = graded_mesh(16);
    SpreadGraph *graph = graded->graph;
    graph->source->position = g_memdup2(graded->position, sizeof(SpreadPoint) * graph->n_nodes);
    graph->source->pinned = g_new0(guint8, graph->n_nodes);
    graph->source->pinned[0] = graph->source->pinned[15] = graph->source->pinned[255] = TRUE;
    g_autoptr(SpreadDrawing) start = spread_drawing_new(graph, graph->source->position);
    g_autoptr(SpreadDrawing) result = run(data, start, "fill", "0.9");
    for (int i = 0; i < graph->n_nodes; i++)
        g_assert_true(graph->source->pinned[i] ==
                      (spread_distance(result->position[i], start->position[i]) == 0));
    g_assert_cmpfloat(spread_distance(result->position[254], result->position[255]), <, 80);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROSSINGS, result), <, 20);
}

static void test_boxes(gconstpointer data)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(120, 130, 2);
    graph->appearance->node_size = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        graph->appearance->node_size[i] = (SpreadPoint){30 + 17 * (i % 7), 20 + 11 * (i % 3)};
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 300, 1);
    g_autoptr(SpreadDrawing) result = run(data, start, "margin", "0");
    g_assert_cmpfloat(score(SPREAD_MEASURE_OVERLAPS, result), ==, 0);
    g_assert_cmpfloat(score(SPREAD_MEASURE_FILL, result), >, 0.35);
}

static GHashTable *values_new(const char *name, const char *text)
{
    GHashTable *values = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(values, (char *)name, (char *)text);
    return values;
}

static void test_frames(void)
{
    static const char *const stages[] = {"grid 4 × 4, cycle 1", "grid 16 × 16, cycle 1",
                                         "grid 16 × 16, cycle 2", "grid 11 × 11, cycle 1"};
    g_autoptr(SpreadDrawing) start = graded_mesh(20);
    g_autoptr(GPtrArray) frames = frames_new();
    g_autoptr(GHashTable) values = values_new("grids", "4, 16,16,11");
    g_auto(SpreadJob) job = job_for(&spread_multigrid_method, start);
    job.values = values;
    job.observer = (SpreadObserver){.frame = keep_frame, .data = frames};
    spread_drawing_unref(spread_multigrid_method.run(&job, NULL));
    g_assert_cmpuint(frames->len, >=, G_N_ELEMENTS(stages));
    for (guint k = 0; k < G_N_ELEMENTS(stages); k++)
        g_assert_cmpstr(((SpreadFrame *)frames->pdata[k])->stage, ==, stages[k]);

    const SpreadFrame *first = frames->pdata[0], *last = frames->pdata[3];
    g_assert_cmpfloat(last->statistics[SPREAD_STATISTIC_OVERFLOW], <,
                      first->statistics[SPREAD_STATISTIC_OVERFLOW]);
    double covered = 0;
    for (int square = 0; square < 11 * 11; square++)
        covered += last->fields[SPREAD_FIELD_CONSTRAINTS]->values[square] / (11 * 11);
    g_assert_cmpfloat_with_epsilon(covered, spread_job_number(&job, "fill"), 1e-4);

    /* Node (9, 9) starts at (90, 90), near a point of the lattice, which moves as it does. */
    const SpreadField *warp = last->fields[SPREAD_FIELD_WARP];
    int k = (int)lround(90 / spread_box_width(warp->box) * (warp->width - 1));
    double moved = last->drawing->position[9 * 20 + 9].x - 90;
    g_assert_cmpfloat(moved, >, 20);
    g_assert_cmpfloat_with_epsilon(warp->values[2 * (k * warp->width + k)], moved, 5);
}

static void test_bad_values(void)
{
    static const char *const bad[][2] = {{"grids", ""},
                                         {"grids", "4,,8"},
                                         {"grids", "1"},
                                         {"grids", "4,x"},
                                         {"grids", "99999"},
                                         {"frame", "0,0,5,1e-300"},
                                         {"frame", "-1e308,0,1e308,1"}};
    g_autoptr(SpreadDrawing) start = graded_mesh(4);
    for (guint k = 0; k < G_N_ELEMENTS(bad); k++) {
        g_autoptr(GHashTable) values = values_new(bad[k][0], bad[k][1]);
        g_autoptr(GError) error = NULL;
        g_auto(SpreadJob) job = job_for(&spread_multigrid_method, start);
        job.values = values;
        g_assert_null(spread_multigrid_method.run(&job, &error));
        g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_USAGE);
    }
}

/* These judge only the quality of drawings, and take too long under the sanitizers. */
#ifndef __SANITIZE_ADDRESS__

static void test_large_star_is_even(gconstpointer data)
{
    const SpreadMethod *method = data;
    g_autoptr(SpreadGraph) graph = test_star(3000);
    g_autoptr(SpreadDrawing) one_point = test_random_drawing(graph, 0, 1);
    g_auto(SpreadJob) job = job_for(method, one_point);
    spread_drawing_unref(method->run(&job, NULL));
    g_assert_cmpfloat(job.statistics[SPREAD_STATISTIC_OVERFLOW], <, 0.07);
}

static void test_oblong_frame(gconstpointer data)
{
    g_autoptr(SpreadGraph) graph = test_mesh(36, 9);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    for (int y = 0; y < 9; y++) {
        for (int x = 0; x < 36; x++)
            position[36 * y + x] = (SpreadPoint){x, 4 * y};
    }
    g_autoptr(SpreadDrawing) start = spread_drawing_new(graph, position);
    g_autoptr(SpreadDrawing) result = run(data, start, "frame", "100,50,900,250");
    SpreadBox extent = result->extent;
    g_assert_true(extent.x0 >= 100 && extent.y0 >= 50 && extent.x1 <= 900 && extent.y1 <= 250);
    g_assert_cmpfloat(spread_box_width(extent), >, 2.5 * spread_box_height(extent));
    g_assert_cmpfloat(spread_box_height(extent), >, 130);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROSSINGS, result), <, 10);
}

static void test_heavy_edges_are_shorter(gconstpointer data)
{
    g_autoptr(SpreadDrawing) plain = graded_mesh(16);
    int n_edges = plain->graph->n_edges;
    SpreadEdge *edges = g_memdup2(plain->graph->edges, sizeof(SpreadEdge) * n_edges);
    double *weight = g_new(double, n_edges);
    for (int e = 0; e < n_edges; e++)
        weight[e] = abs(edges[e].tail - edges[e].head) == 1 ? 4 : 1;
    g_autoptr(SpreadGraph) graph = spread_graph_new(256, edges, weight, n_edges, FALSE);
    g_autoptr(SpreadDrawing) start = spread_drawing_new(graph, plain->position);
    g_autoptr(SpreadDrawing) result = run(data, start, "fill", "0.5");
    double length[2] = {0, 0};
    for (int e = 0; e < n_edges; e++)
        length[weight[e] > 1] +=
            spread_distance(result->position[edges[e].tail], result->position[edges[e].head]);
    g_assert_cmpfloat(length[1], <, 0.75 * length[0]);
}

/* Inequalities let the mesh shrink to its fraction of the domain; equalities spread it over all. */
static void test_equalities(void)
{
    g_autoptr(SpreadDrawing) start = graded_mesh(20);
    g_autoptr(SpreadDrawing) bounded = run(&spread_multigrid_method, start, NULL, NULL);
    g_autoptr(SpreadDrawing) even = run(&spread_multigrid_method, start, "equalities", "true");
    double side = spread_box_width(start->extent);
    g_assert_cmpfloat(spread_box_width(bounded->extent), <, 0.85 * side);
    g_assert_cmpfloat(spread_box_width(even->extent), >, 0.92 * side);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROSSINGS, even), <, 10);
}

static void test_placement_finds_the_grid(void)
{
    g_autoptr(SpreadGraph) graph = test_mesh(33, 33);
    g_autoptr(SpreadDrawing) result = test_run(&spread_placement_method, graph, NULL, NULL);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROSSINGS, result), <, 20);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROWDED, result), ==, 0);
}

/* A hub's edges must not contract the whole graph into one clump. */
static void test_placement_with_a_hub(void)
{
    g_autoptr(SpreadGraph) mesh = test_mesh(24, 24);
    SpreadEdge *edges = g_new(SpreadEdge, mesh->n_edges + 288);
    memcpy(edges, mesh->edges, sizeof(SpreadEdge) * mesh->n_edges);
    for (int k = 0; k < 288; k++)
        edges[mesh->n_edges + k] = (SpreadEdge){576, 2 * k};
    g_autoptr(SpreadGraph) graph = spread_graph_new(577, edges, NULL, mesh->n_edges + 288, FALSE);
    g_auto(SpreadJob) job = {.method = &spread_placement_method, .graph = graph, .seed = 1};
    spread_drawing_unref(spread_placement_method.run(&job, NULL));
    g_assert_cmpfloat(job.statistics[SPREAD_STATISTIC_OVERFLOW], <, 0.07);
}

static void test_placement_keeps_components_apart(void)
{
    g_autoptr(SpreadGraph) mesh = test_mesh(10, 10);
    SpreadEdge *edges = g_new(SpreadEdge, 3 * mesh->n_edges);
    for (int e = 0; e < 3 * mesh->n_edges; e++)
        edges[e] =
            (SpreadEdge){3 * mesh->edges[e / 3].tail + e % 3, 3 * mesh->edges[e / 3].head + e % 3};
    g_autoptr(SpreadGraph) graph = spread_graph_new(310, edges, NULL, 3 * mesh->n_edges, FALSE);
    g_autoptr(SpreadDrawing) result = test_run(&spread_placement_method, graph, NULL, NULL);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROSSINGS, result), <, 20);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROWDED, result), ==, 0);
}

#endif

static void add_for_both(const char *name, GTestDataFunc test)
{
    g_autofree char *correction = g_strconcat("/multigrid/", name, NULL);
    g_autofree char *layout = g_strconcat("/placement/", name, NULL);
    g_test_add_data_func(correction, &spread_multigrid_method, test);
    g_test_add_data_func(layout, &spread_placement_method, test);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_both("threads-and-observers-change-nothing", test_threads_and_observers_change_nothing);
    add_for_both("cancelling", test_cancelling);
    add_for_both("odd-graphs", test_odd_graphs);
    add_for_both("pins", test_pins);
    add_for_both("boxes", test_boxes);
    g_test_add_func("/multigrid/frames", test_frames);
    g_test_add_func("/multigrid/bad-values", test_bad_values);
#ifndef __SANITIZE_ADDRESS__
    add_for_both("large-star-is-even", test_large_star_is_even);
    add_for_both("heavy-edges-are-shorter", test_heavy_edges_are_shorter);
    add_for_both("oblong-frame", test_oblong_frame);
    g_test_add_func("/placement/finds-the-grid", test_placement_finds_the_grid);
    g_test_add_func("/placement/with-a-hub", test_placement_with_a_hub);
    g_test_add_func("/placement/keeps-components-apart", test_placement_keeps_components_apart);
    g_test_add_func("/multigrid/equalities", test_equalities);
#endif
    return g_test_run();
}
