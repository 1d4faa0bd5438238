/* The `bundle` correction, on drawings of separate edges whose bundles are known. */
#include "core/parallel.h"
#include "density/device.h"
#include "geometry/spline.h"
#include "support/support.h"
#include "unclutter/corrections.h"

#define SIDE 1000.0
#define N_RIBBON 20

/* Edge e runs from ends[2e] to ends[2e + 1]. Two more nodes fix the extent. */
static SpreadDrawing *drawing_of(const SpreadPoint *ends, int n_edges)
{
    g_autofree int *nodes = g_new(int, 2 * n_edges);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, 2 * n_edges + 2);
    for (int i = 0; i < 2 * n_edges; i++) {
        nodes[i] = i;
        position[i] = ends[i];
    }
    position[2 * n_edges] = (SpreadPoint){0, 0};
    position[2 * n_edges + 1] = (SpreadPoint){SIDE, SIDE};
    g_autoptr(SpreadGraph) graph = test_graph(2 * n_edges + 2, nodes, n_edges);
    return spread_drawing_new(graph, position);
}

/* Parallel edges through the centre, 40 points wide in all, of which half run backwards. */
static void add_ribbon(SpreadPoint *ends, double angle, double length)
{
    SpreadPoint along = {cos(angle), sin(angle)};
    for (int e = 0; e < N_RIBBON; e++) {
        SpreadPoint middle = spread_point_along((SpreadPoint){SIDE / 2, SIDE / 2},
                                                spread_left_normal(along), 40.0 * e / 19 - 20);
        ends[2 * e + e % 2] = spread_point_along(middle, along, -length / 2);
        ends[2 * e + 1 - e % 2] = spread_point_along(middle, along, length / 2);
    }
}

static SpreadDrawing *ribbon(double angle, double length)
{
    SpreadPoint ends[2 * N_RIBBON];
    add_ribbon(ends, angle, length);
    return drawing_of(ends, N_RIBBON);
}

static SpreadDrawing *random_edges(int n_edges)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(n_edges / 4, n_edges, 1);
    return test_random_drawing(graph, SIDE, 1);
}

static SpreadDrawing *bundled(const SpreadDrawing *start, const char *tightness)
{
    return test_run(&spread_bundle_method, start->graph, start, "tightness", tightness, NULL);
}

/* The point of an edge, routed or straight, that is level with a fraction of its chord. */
static SpreadPoint point_of(const SpreadDrawing *drawing, int edge, double fraction)
{
    SpreadPoint tail = drawing->position[drawing->graph->edges[edge].tail];
    SpreadPoint head = drawing->position[drawing->graph->edges[edge].head];
    SpreadPoint along = spread_direction(tail, head);
    SpreadRoute route = spread_routes_get(drawing->routes, edge);
    double wanted = fraction * spread_distance(tail, head);
    for (const SpreadPoint *p = route.points; p && p + 3 < route.points + route.n_points; p += 3) {
        double from = (p[0].x - tail.x) * along.x + (p[0].y - tail.y) * along.y;
        double to = (p[3].x - tail.x) * along.x + (p[3].y - tail.y) * along.y;
        if (wanted <= to)
            return spread_bezier_at(p, (wanted - from) / (to - from));
    }
    return spread_lerp(tail, head, fraction);
}

static double ribbon_width(const SpreadDrawing *drawing)
{
    return spread_distance(point_of(drawing, 0, 0.5), point_of(drawing, N_RIBBON - 1, 0.5));
}

static void assert_same_routes(const SpreadDrawing *one, const SpreadDrawing *other)
{
    for (int e = 0; e < one->graph->n_edges; e++) {
        SpreadRoute a = spread_routes_get(one->routes, e);
        SpreadRoute b = spread_routes_get(other->routes, e);
        g_assert_cmpmem(a.points, a.n_points * sizeof *a.points, b.points,
                        b.n_points * sizeof *b.points);
    }
}

/* By symmetry, the bundle lies on the ribbon's middle line. */
static void test_parallel_edges_merge(void)
{
    for (int degrees = 0; degrees < 180; degrees += 35) {
        g_autoptr(SpreadDrawing) start = ribbon(degrees * G_PI / 180, 800);
        g_autoptr(SpreadDrawing) drawing = bundled(start, "0.5");
        for (int e = 0; e < N_RIBBON; e++) {
            SpreadPoint middle = point_of(drawing, e, 0.5);
            g_assert_cmpfloat(spread_distance(middle, (SpreadPoint){SIDE / 2, SIDE / 2}), <, 2);
        }
    }
}

static void test_crossing_bundles_ignore_each_other(void)
{
    SpreadPoint ends[4 * N_RIBBON];
    add_ribbon(ends, 0, 800);
    add_ribbon(ends + 2 * N_RIBBON, G_PI / 3, 800);
    g_autoptr(SpreadDrawing) both = drawing_of(ends, 2 * N_RIBBON);
    g_autoptr(SpreadDrawing) one = drawing_of(ends, N_RIBBON);
    g_autoptr(SpreadDrawing) crossed = bundled(both, "0.5");
    g_autoptr(SpreadDrawing) alone = bundled(one, "0.5");
    assert_same_routes(alone, crossed);
}

static void test_tightness(void)
{
    g_autoptr(SpreadDrawing) start = ribbon(0, 800);
    g_autoptr(SpreadDrawing) tight = bundled(start, "1");
    g_autoptr(SpreadDrawing) loose = bundled(tight, "0.05");
    g_autoptr(SpreadDrawing) straight = bundled(tight, "0");
    g_autoptr(SpreadDrawing) loose_at_once = bundled(start, "0.05");
    g_assert_cmpfloat(ribbon_width(tight), <, 2);
    g_assert_cmpfloat(ribbon_width(loose), >, 15);
    g_assert_cmpfloat(ribbon_width(loose), <, 38);
    assert_same_routes(straight, start);
    assert_same_routes(loose, loose_at_once);
}

static void test_edges_left_alone(void)
{
    g_autoptr(SpreadDrawing) short_edges = ribbon(0, 30);
    g_auto(SpreadJob) job = {&spread_bundle_method, short_edges->graph, short_edges};
    g_autoptr(SpreadDrawing) unchanged = job.method->run(&job, NULL);
    g_assert_true(job.unchanged);
    g_assert_null(unchanged->routes);

    /* Hidden edges neither bend nor attract the one that is left. */
    g_autoptr(SpreadDrawing) hidden = ribbon(0, 800);
    hidden->implied = g_new0(guint8, N_RIBBON);
    for (int e = 1; e < N_RIBBON; e++)
        hidden->implied[e] = TRUE;
    g_autoptr(SpreadDrawing) lone = bundled(hidden, "0.5");
    g_assert_null(lone->routes);

    g_autoptr(SpreadDrawing) grouped = ribbon(0, 80);
    g_autoptr(SpreadDrawing) without_community = bundled(grouped, "0.5");
    grouped->communities = spread_partition_new((int[2 *N_RIBBON + 2]){0}, 2 * N_RIBBON + 2);
    g_autoptr(SpreadDrawing) in_community = bundled(grouped, "0.5");
    g_assert_nonnull(without_community->routes);
    g_assert_null(in_community->routes);
}

static void test_curves_are_smooth(void)
{
    g_autoptr(SpreadDrawing) start = random_edges(1000);
    g_autoptr(SpreadDrawing) drawing = bundled(start, "1");
    g_assert_cmpint(drawing->routes->origin, ==, SPREAD_ROUTES_FROM_BUNDLING);
    for (int e = 0; e < start->graph->n_edges; e++) {
        SpreadRoute route = spread_routes_get(drawing->routes, e);
        const SpreadPoint *p = route.points;
        if (!p)
            continue;
        SpreadEdge edge = start->graph->edges[e];
        g_assert_cmpint(route.n_points % 3, ==, 1);
        g_assert_cmpfloat(spread_distance(p[0], start->position[edge.tail]), ==, 0);
        g_assert_cmpfloat(spread_distance(p[route.n_points - 1], start->position[edge.head]), ==,
                          0);
        for (int k = 3; k < route.n_points - 1; k += 3) {
            SpreadPoint in = spread_direction(p[k - 1], p[k]);
            g_assert_cmpfloat(spread_distance(in, spread_direction(p[k], p[k + 1])), <, 1e-3);
        }
    }
}

static void check_frame(const SpreadFrame *frame, gpointer n_frames)
{
    const SpreadField *field = frame->fields[SPREAD_FIELD_EDGE_DENSITY];
    double sum = 0;
    for (int k = 0; k < field->width * field->height; k++)
        sum += field->values[k];
    g_assert_cmpfloat_with_epsilon(sum / (field->width * field->height), 1, 1e-3);
    g_assert_true(spread_box_contains(field->box, (SpreadPoint){SIDE, SIDE}));
    g_assert_nonnull(frame->drawing->routes);
    ++*(int *)n_frames;
}

static void test_observing_and_threads_change_nothing(void)
{
    g_autoptr(SpreadDrawing) start = random_edges(4000);
    int n_frames = 0;
    g_auto(SpreadJob) job = {&spread_bundle_method, start->graph, start,
                             .observer = {.frame = check_frame, .data = &n_frames}};
    omp_set_num_threads(3);
    g_autoptr(SpreadDrawing) observed = job.method->run(&job, NULL);
    omp_set_num_threads(1);
    g_autoptr(SpreadDrawing) plain = bundled(start, "0.5");
    g_assert_cmpint(n_frames, >, 5);
    g_assert_true(g_str_has_suffix(job.summary, "edges bundled"));
    assert_same_routes(observed, plain);
}

/* Rounding can send an edge on the watershed between two bundles to either. */
static void test_gl_agrees(void)
{
    g_autoptr(SpreadDrawing) start = random_edges(500);
    g_auto(SpreadJob) job = {&spread_bundle_method, start->graph, start,
                             .backend = SPREAD_BACKEND_GL};
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadComputeDevice) device = spread_gl_device_new(&error);
    if (!device) {
        g_test_skip(error->message);
        return;
    }
    g_clear_pointer(&device, spread_device_free);
    g_autoptr(SpreadDrawing) gl = job.method->run(&job, &error);
    g_assert_no_error(error);
    g_assert_nonnull(job.renderer);
    g_autoptr(SpreadDrawing) cpu = bundled(start, "0.5");
    int n_apart = 0;
    for (int e = 0; e < start->graph->n_edges; e++)
        n_apart += spread_distance(point_of(cpu, e, 0.5), point_of(gl, e, 0.5)) > SIDE / 1000;
    g_assert_cmpint(n_apart, <=, start->graph->n_edges / 100);
}

static void test_cancelled(void)
{
    g_autoptr(SpreadDrawing) start = ribbon(0, 800);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_auto(SpreadJob) job = {&spread_bundle_method, start->graph, start,
                             .cancellable = cancellable};
    g_autoptr(GError) error = NULL;
    g_assert_null(job.method->run(&job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("MESA_GL_VERSION_OVERRIDE", "3.3", FALSE);
    g_test_add_func("/bundle/parallel", test_parallel_edges_merge);
    g_test_add_func("/bundle/crossing", test_crossing_bundles_ignore_each_other);
    g_test_add_func("/bundle/tightness", test_tightness);
    g_test_add_func("/bundle/left-alone", test_edges_left_alone);
    g_test_add_func("/bundle/smooth", test_curves_are_smooth);
    g_test_add_func("/bundle/repeatable", test_observing_and_threads_change_nothing);
    g_test_add_func("/bundle/gl", test_gl_agrees);
    g_test_add_func("/bundle/cancelled", test_cancelled);
    return g_test_run();
}
