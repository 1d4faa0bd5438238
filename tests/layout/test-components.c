/* Packing, and the properties of every layout that works component by component. */
#include "analysis/components.h"
#include "core/parallel.h"
#include "core/random.h"
#include "layout/layouts.h"
#include "layout/packing.h"
#include "support/support.h"

static void assert_disjoint(const SpreadBox *boxes, int n)
{
    for (int a = 0; a < n; a++)
        for (int b = 0; b < a; b++)
            g_assert_false(spread_boxes_intersect(spread_box_padded(boxes[a], -1e-6), boxes[b]));
}

static void test_packing(void)
{
    for (int n = 1; n < 3000; n = 2 * n + 1) {
        SpreadRandom random = spread_random_new(n, 0);
        g_autofree SpreadPoint *size = g_new(SpreadPoint, n);
        g_autofree SpreadPoint *corner = g_new(SpreadPoint, n);
        g_autofree SpreadBox *boxes = g_new(SpreadBox, n);
        for (int i = 0; i < n; i++)
            size[i] = (SpreadPoint){exp(2 * spread_random_unit(&random)),
                                    1 + spread_random_below(&random, 6)};
        spread_pack_rectangles(size, n, corner);

        SpreadBox all = SPREAD_BOX_EMPTY;
        double area = 0;
        for (int i = 0; i < n; i++) {
            boxes[i] = (SpreadBox){corner[i].x, corner[i].y - size[i].y, corner[i].x + size[i].x,
                                   corner[i].y};
            all = spread_box_union(all, boxes[i]);
            area += size[i].x * size[i].y;
        }
        assert_disjoint(boxes, n);
        if (n < 50)
            continue;
        g_assert_cmpfloat(area, >, 0.75 * spread_box_width(all) * spread_box_height(all));
        g_assert_cmpfloat_with_epsilon(spread_box_width(all) / spread_box_height(all), 1.5, 0.4);
    }
}

static void check_drawing(const SpreadMethod *method, SpreadGraph *owned)
{
    g_autoptr(SpreadGraph) graph = owned;
    g_autoptr(SpreadDrawing) drawing = test_run(method, graph, NULL, NULL);
    g_autofree int *component = g_new(int, graph->n_nodes);
    int n_components = spread_connected_components(graph->adjacency, component);
    g_autofree SpreadBox *boxes = g_new0(SpreadBox, n_components);
    for (int c = 0; c < n_components; c++)
        boxes[c] = SPREAD_BOX_EMPTY;
    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadPoint p = drawing->position[i];
        g_assert_true(isfinite(p.x) && isfinite(p.y));
        boxes[component[i]] =
            spread_box_union(boxes[component[i]], spread_box_around(p, (SpreadPoint){10, 10}));
    }
    assert_disjoint(boxes, n_components);
    g_assert_true(graph->n_nodes < 2 || spread_box_longer_side(drawing->extent) > 20);
}

static void test_odd_graphs(gconstpointer method)
{
    for (int n = 0; n < 6; n++)
        check_drawing(method, test_path(n));
    check_drawing(method, test_graph(2, (const int[]){0, 0, 1, 1}, 2));
    check_drawing(method, test_star(TEST_SIZE(10000)));
    check_drawing(method, test_random_graph(40, 5000, 1));
    check_drawing(method, test_random_graph(TEST_SIZE(2000), TEST_SIZE(1100), 2));
    SpreadEdge *edges = g_memdup2((SpreadEdge[]){{0, 1}, {1, 2}, {2, 3}}, 3 * sizeof(SpreadEdge));
    double *weights = g_memdup2((double[]){0, 1e300, 0}, 3 * sizeof(double));
    check_drawing(method, spread_graph_new(4, edges, weights, 3, FALSE));
}

typedef struct {
    int n_frames;
    double progress, cancel_at;
    GCancellable *cancellable;
} Observation;

static void on_progress(double fraction, gpointer data)
{
    Observation *observed = data;
    g_assert_cmpfloat(fraction, >=, observed->progress - 1e-9);
    observed->progress = fraction;
    if (fraction > observed->cancel_at)
        g_cancellable_cancel(observed->cancellable);
}

static void on_frame(const SpreadFrame *frame, gpointer data)
{
    ((Observation *)data)->n_frames++;
    for (int i = 0; i < frame->drawing->graph->n_nodes; i++)
        g_assert_true(isfinite(frame->drawing->position[i].x + frame->drawing->position[i].y));
}

static SpreadDrawing *run_observed(const SpreadMethod *method, const SpreadGraph *graph,
                                   Observation *observed, GError **error)
{
    g_autoptr(GCancellable) cancellable = observed->cancellable = g_cancellable_new();
    g_auto(SpreadJob) job = {.method = method,
                             .graph = graph,
                             .seed = 1,
                             .cancellable = cancellable,
                             .observer = {on_progress, on_frame, observed}};
    return method->run(&job, error);
}

/* The graph has small components, and one large enough for every threaded loop. */
static void test_threads_and_observers(gconstpointer method)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(14000, 25000, 3);
    int n_threads = omp_get_max_threads();
    omp_set_num_threads(1);
    g_autoptr(SpreadDrawing) alone = test_run(method, graph, NULL, NULL);
    omp_set_num_threads(3);
    Observation observed = {.cancel_at = 2};
    g_autoptr(SpreadDrawing) with_observer = run_observed(method, graph, &observed, NULL);
    omp_set_num_threads(n_threads);

    g_assert_cmpint(observed.n_frames, >=, 3);
    g_assert_cmpfloat(observed.progress, ==, 1);
    gsize bytes = sizeof(SpreadPoint) * graph->n_nodes;
    g_assert_cmpmem(alone->position, bytes, with_observer->position, bytes);
}

static void test_cancelling(gconstpointer method)
{
    g_autoptr(SpreadGraph) graph = test_mesh(40, 30);
    g_autoptr(GError) error = NULL;
    Observation observed = {.cancel_at = 0.1};
    g_assert_null(run_observed(method, graph, &observed, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpfloat(observed.progress, <, 1);
}

static void add_test(const SpreadMethod *method, const char *name, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/components/%s/%s", method->name, name);
    g_test_add_data_func(path, method, test);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/components/packing", test_packing);
    const SpreadMethod *methods[] = {&spread_force_method, &spread_spectral_method,
                                     &spread_spectral_laplacian_method,
                                     &spread_spectral_power_method};
    for (gsize m = 0; m < G_N_ELEMENTS(methods); m++) {
        add_test(methods[m], "odd-graphs", test_odd_graphs);
        add_test(methods[m], "cancelling", test_cancelling);
        if (methods[m] != &spread_spectral_laplacian_method)
            add_test(methods[m], "threads-and-observers", test_threads_and_observers);
    }
    return g_test_run();
}
