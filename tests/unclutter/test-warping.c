/* What `transport` and `diffusion` do to drawings. */
#include "core/parallel.h"
#include "core/random.h"
#include "density/estimate.h"
#include "measure/measure.h"
#include "support/support.h"
#include "unclutter/corrections.h"

#define N_NODES 3000
#define N_CLUSTERS 3

static const SpreadPoint centres[N_CLUSTERS] = {{0, 0}, {400, 100}, {900, 800}};

/* Node i is in cluster i % N_CLUSTERS, which thins out from its centre to `radius`. */
static SpreadDrawing *clusters(int n, double radius)
{
    g_autoptr(SpreadGraph) graph = test_path(n);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    SpreadRandom random = spread_random_new(1, 0);
    for (int i = 0; i < n; i++) {
        double r = radius * spread_random_unit(&random);
        double angle = 2 * G_PI * spread_random_unit(&random);
        SpreadPoint centre = centres[i % N_CLUSTERS];
        position[i] = (SpreadPoint){centre.x + r * cos(angle), centre.y + r * sin(angle)};
    }
    return spread_drawing_new(graph, position);
}

static void keep_frame(const SpreadFrame *frame, gpointer frames)
{
    g_ptr_array_add(frames, spread_frame_ref(frame));
}

static GPtrArray *frames_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref);
}

static SpreadJob job_for(const SpreadMethod *method, const SpreadDrawing *start, GPtrArray *frames)
{
    return (SpreadJob){.method = method,
                       .graph = start->graph,
                       .start = start,
                       .seed = 1,
                       .backend = SPREAD_BACKEND_CPU,
                       .observer = {.frame = frames ? keep_frame : NULL, .data = frames}};
}

static double score(SpreadMeasure measure, const SpreadDrawing *drawing, const SpreadDrawing *start)
{
    return spread_measure(measure, drawing, start, NULL).value;
}

static double gap_between_clusters(const SpreadDrawing *drawing)
{
    double gap = INFINITY;
    for (int i = 0; i < drawing->graph->n_nodes; i++) {
        for (int j = i + 1; j < drawing->graph->n_nodes; j += N_CLUSTERS)
            gap = fmin(gap, spread_distance(drawing->position[i], drawing->position[j]));
    }
    return gap;
}

/* The maximum number of nodes within half the even spacing of one side of the drawing. */
static int max_on_one_side(const SpreadDrawing *drawing)
{
    int n = drawing->graph->n_nodes;
    SpreadBox inner =
        spread_box_padded(drawing->extent, -spread_box_longer_side(drawing->extent) / sqrt(n) / 2);
    int left = 0, right = 0, bottom = 0, top = 0;
    for (const SpreadPoint *p = drawing->position; p < drawing->position + n; p++) {
        left += p->x < inner.x0;
        right += p->x > inner.x1;
        bottom += p->y < inner.y0;
        top += p->y > inner.y1;
    }
    return MAX(MAX(left, right), MAX(bottom, top));
}

/* From legible clusters down to tiny ones and single points. */
static void test_clusters_open(gconstpointer method)
{
    static const double radii[] = {60, 0.5, 0};
    for (gsize k = 0; k < G_N_ELEMENTS(radii); k++) {
        g_autoptr(SpreadDrawing) start = clusters(N_NODES, radii[k]);
        g_autoptr(SpreadDrawing) result = test_run(method, start->graph, start, NULL);
        double spacing = spread_box_longer_side(result->extent) / sqrt(N_NODES);
        g_assert_cmpfloat(score(SPREAD_MEASURE_CROWDED, start, NULL), >, 0.8);
        g_assert_cmpfloat(score(SPREAD_MEASURE_CROWDED, result, NULL), <=, 0.002);
        g_assert_cmpfloat(gap_between_clusters(result), >, spacing);
        g_assert_cmpfloat(max_on_one_side(result), <, sqrt(N_NODES) / 2);
        if (radii[k] > 0)
            g_assert_cmpfloat(score(SPREAD_MEASURE_NEIGHBOURS_KEPT, result, start), >, 0.7);
    }
}

static void test_pins_hold(gconstpointer method)
{
    g_autoptr(SpreadDrawing) start = clusters(N_NODES, 60);
    start->pinned = g_new0(guint8, N_NODES);
    for (int i = 0; i < N_NODES; i += 100)
        start->pinned[i] = TRUE;
    g_autoptr(SpreadDrawing) result = test_run(method, start->graph, start, NULL);
    for (int i = 0; i < N_NODES; i += 100)
        g_assert_cmpfloat(spread_distance(result->position[i], start->position[i]), ==, 0);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROWDED, result, NULL), <=, 0.01);
}

/* Large enough for the threads to share the nodes and, in transport, the finest grid. */
static void test_repeatable(gconstpointer data)
{
    const SpreadMethod *method = data;
    const int n = 30000;
    g_autoptr(SpreadDrawing) start = clusters(n, 250);
    g_autoptr(GPtrArray) frames = frames_new();
    g_auto(SpreadJob) observed = job_for(method, start, frames);
    omp_set_num_threads(3);
    g_autoptr(SpreadDrawing) first = method->run(&observed, NULL);
    omp_set_num_threads(1);
    g_autoptr(SpreadDrawing) second = test_run(method, start->graph, start, NULL);
    g_assert_cmpmem(first->position, n * sizeof(SpreadPoint), second->position,
                    n * sizeof(SpreadPoint));
}

static void test_gl_agrees(gconstpointer data)
{
    const SpreadMethod *method = data;
    g_autoptr(SpreadDrawing) start = clusters(N_NODES, 100);
    g_autoptr(GPtrArray) frames = frames_new();
    g_auto(SpreadJob) job = job_for(method, start, frames);
    job.backend = SPREAD_BACKEND_GL;
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadDrawing) gl = method->run(&job, &error);
    if (!job.renderer) {
        g_assert_null(gl);
        g_test_skip(error->message);
        return;
    }
    g_assert_no_error(error);
    g_autoptr(SpreadDrawing) cpu = test_run(method, start->graph, start, NULL);
    double deviation_sum = 0;
    for (int i = 0; i < N_NODES; i++)
        deviation_sum += spread_distance(cpu->position[i], gl->position[i]) / N_NODES;
    deviation_sum /= spread_box_longer_side(cpu->extent);
    g_test_message("apart by %.2g of the side", deviation_sum);
    g_assert_cmpfloat(deviation_sum, <, 0.002);
    g_assert_cmpfloat(score(SPREAD_MEASURE_CROWDED, gl, NULL), ==, 0);
}

static void test_cancelled(gconstpointer data)
{
    const SpreadMethod *method = data;
    g_autoptr(SpreadDrawing) start = clusters(300, 60);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_auto(SpreadJob) job = job_for(method, start, NULL);
    job.cancellable = cancellable;
    g_cancellable_cancel(cancellable);
    g_assert_null(method->run(&job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static SpreadDrawing *lattice(int side)
{
    g_autoptr(SpreadGraph) graph = test_mesh(side, side);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, (gsize)side * side);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++)
            position[y * side + x] = (SpreadPoint){x, y};
    }
    return spread_drawing_new(graph, position);
}

static void test_clear_drawing_stays(gconstpointer data)
{
    const SpreadMethod *method = data;
    g_autoptr(SpreadDrawing) start = lattice(30);
    g_auto(SpreadJob) job = job_for(method, start, NULL);
    g_autoptr(SpreadDrawing) result = method->run(&job, NULL);
    g_assert_true(job.unchanged);
    g_assert_cmpmem(result->position, 900 * sizeof(SpreadPoint), start->position,
                    900 * sizeof(SpreadPoint));
}

/* Where the WARP field says that a point has gone. */
static SpreadPoint warped(const SpreadField *warp, SpreadPoint p)
{
    double u = (p.x - warp->box.x0) / spread_box_width(warp->box) * (warp->width - 1);
    double v = (p.y - warp->box.y0) / spread_box_height(warp->box) * (warp->height - 1);
    int x = MIN((int)u, warp->width - 2);
    int y = MIN((int)v, warp->height - 2);
    for (int corner = 0; corner < 4; corner++) {
        const float *step = warp->values + 2 * ((y + corner / 2) * warp->width + x + corner % 2);
        double weight = (corner % 2 ? u - x : 1 - u + x) * (corner / 2 ? v - y : 1 - v + y);
        p = (SpreadPoint){p.x + weight * step[0], p.y + weight * step[1]};
    }
    return p;
}

static void test_frames(gconstpointer data)
{
    const SpreadMethod *method = data;
    g_autoptr(SpreadDrawing) start = clusters(N_NODES, 150);
    g_autoptr(GPtrArray) frames = frames_new();
    g_auto(SpreadJob) job = job_for(method, start, frames);
    g_autoptr(SpreadDrawing) result = method->run(&job, NULL);
    g_assert_cmpuint(frames->len, >=, 12);

    const SpreadFrame *first = frames->pdata[0];
    const SpreadFrame *last = frames->pdata[frames->len - 1];
    g_assert_nonnull(first->fields[SPREAD_FIELD_DENSITY]);
    g_assert_nonnull(last->fields[SPREAD_FIELD_TARGET]);
    if (method == &spread_transport_method) {
        g_assert_cmpfloat(first->statistics[SPREAD_STATISTIC_OVERFLOW], >, 0.2);
        g_assert_cmpfloat(last->statistics[SPREAD_STATISTIC_OVERFLOW], <, 0.05);
    } else {
        g_assert_nonnull(last->fields[SPREAD_FIELD_SMOOTHED]);
        g_assert_nonnull(last->fields[SPREAD_FIELD_RAYS]);
    }
    double moved = 0;
    double unexplained = 0;
    for (int i = 0; i < N_NODES; i++) {
        SpreadPoint now = last->drawing->position[i];
        moved += spread_distance(now, start->position[i]);
        unexplained +=
            spread_distance(now, warped(last->fields[SPREAD_FIELD_WARP], start->position[i]));
    }
    g_assert_cmpfloat(unexplained, <, 0.1 * moved);
}

static void test_strength(void)
{
    static const char *const strengths[] = {"0", "0.5", "1"};
    g_autoptr(SpreadDrawing) start = clusters(N_NODES, 100);
    double q = score(SPREAD_MEASURE_Q, start, NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(strengths); k++) {
        g_autoptr(SpreadDrawing) result =
            test_run(&spread_transport_method, start->graph, start, "strength", strengths[k], NULL);
        double before = q;
        q = score(SPREAD_MEASURE_Q, result, NULL);
        g_assert_cmpfloat(q, <, 0.95 * before);
    }
}

static double radius_of_cluster(const SpreadDrawing *drawing, int cluster)
{
    double sum = 0;
    for (int i = cluster; i < drawing->graph->n_nodes; i += N_CLUSTERS)
        sum += spread_distance(drawing->position[i], centres[cluster]);
    return sum * N_CLUSTERS / drawing->graph->n_nodes;
}

static void check_region(int n, gboolean boxes)
{
    g_autoptr(SpreadDrawing) start = clusters(n, 40);
    start->graph->appearance->node_size = boxes ? g_new(SpreadPoint, n) : NULL;
    for (int i = 0; boxes && i < n; i++)
        start->graph->appearance->node_size[i] = (SpreadPoint){20, 10};
    g_autoptr(SpreadDrawing) result =
        test_run(&spread_transport_method, start->graph, start, "region", "320,20,480,180", NULL);
    for (int i = 0; i < n; i++) {
        if (i % N_CLUSTERS != 1)
            g_assert_cmpfloat(spread_distance(result->position[i], start->position[i]), ==, 0);
    }
    g_assert_cmpfloat(radius_of_cluster(result, 1), >, 3 * radius_of_cluster(start, 1));
}

static void test_region(void)
{
    check_region(N_NODES, FALSE);
    check_region(120, TRUE);
}

static void test_odd_regions(void)
{
    static const char *const regions[] = {"5000,5000,6000,6000", "-1e300,-1e300,1e300,1e300",
                                          "-1e-200,-1e-200,1e-200,1e-200", "0,-1e9,1e-9,1e9"};
    g_autoptr(SpreadDrawing) start = clusters(300, 0);
    for (gsize k = 0; k < G_N_ELEMENTS(regions); k++) {
        g_autoptr(SpreadDrawing) result =
            test_run(&spread_transport_method, start->graph, start, "region", regions[k], NULL);
        for (int i = 0; i < 300; i++)
            g_assert_true(
                spread_box_contains((SpreadBox){-200, -200, 1100, 1100}, result->position[i]));
    }
}

/* Edges run between the clusters, where no node is. */
static void test_edges_count(void)
{
    g_autoptr(SpreadDrawing) start = clusters(300, 20);
    for (int edges = FALSE; edges <= TRUE; edges++) {
        g_autoptr(GPtrArray) frames = frames_new();
        g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(values, "edges", edges ? "true" : "false");
        g_auto(SpreadJob) job = job_for(&spread_diffusion_method, start, frames);
        job.values = values;
        g_autoptr(SpreadDrawing) result = spread_diffusion_method.run(&job, NULL);
        const SpreadField *density =
            ((SpreadFrame *)frames->pdata[0])->fields[SPREAD_FIELD_DENSITY];
        float middle = density->values[density->height / 2 * density->width + density->width / 2];
        g_assert_cmpint(middle > 0, ==, edges);
    }
}

static void test_density(void)
{
    g_autoptr(SpreadDrawing) even = lattice(50);
    g_autoptr(SpreadField) density = spread_drawing_density(even);
    g_assert_cmpfloat_with_epsilon(density->values[(density->height + 1) * density->width / 2], 1,
                                   0.06);
    g_assert_cmpfloat(density->values[0], ==, 0);

    for (int n = 0; n <= 2; n++) {
        g_autoptr(SpreadDrawing) few = clusters(n, 0);
        g_autoptr(SpreadField) field = spread_drawing_density(few);
        g_assert_cmpfloat(spread_box_width(field->box), >, 0);
        for (int k = 0; k < field->width * field->height; k++)
            g_assert_true(isfinite(field->values[k]));
    }
}

static void add_for_both(const char *name, GTestDataFunc test)
{
    const SpreadMethod *methods[] = {&spread_transport_method, &spread_diffusion_method};
    for (gsize k = 0; k < G_N_ELEMENTS(methods); k++) {
        g_autofree char *path = g_strdup_printf("/%s/%s", methods[k]->name, name);
        g_test_add_data_func(path, methods[k], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_both("clusters-open", test_clusters_open);
    add_for_both("pins-hold", test_pins_hold);
    add_for_both("repeatable", test_repeatable);
    add_for_both("gl-agrees", test_gl_agrees);
    add_for_both("cancelled", test_cancelled);
    add_for_both("clear-drawing-stays", test_clear_drawing_stays);
    add_for_both("frames", test_frames);
    g_test_add_func("/transport/strength", test_strength);
    g_test_add_func("/transport/region", test_region);
    g_test_add_func("/transport/odd-regions", test_odd_regions);
    g_test_add_func("/diffusion/edges-count", test_edges_count);
    g_test_add_func("/density/of-a-drawing", test_density);
    return g_test_run();
}
