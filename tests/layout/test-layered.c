#include "core/error.h"
#include "core/parallel.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "support/support.h"

static SpreadDrawing *draw_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadGraph) graph = test_read_text(text, &error);
    g_assert_no_error(error);
    return test_run(&spread_layered_method, graph, NULL, NULL);
}

static double measure(SpreadMeasure what, const SpreadDrawing *drawing)
{
    return spread_measure(what, drawing, NULL, NULL).value;
}

static void assert_layout(SpreadGraph *owned, int n_crossings)
{
    g_autoptr(SpreadGraph) graph = owned;
    g_autoptr(SpreadDrawing) drawing = test_run(&spread_layered_method, graph, NULL, NULL);
    for (int v = 0; v < graph->n_nodes; v++)
        g_assert_true(isfinite(drawing->position[v].x) && isfinite(drawing->position[v].y));
    for (int e = 0; e < graph->n_edges; e++)
        g_assert_cmpint(spread_routes_get(drawing->routes, e).n_points, >=, 4);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_OVERLAPS, drawing), ==, 0);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, drawing), ==, n_crossings);
    g_autoptr(SpreadDrawing) again = test_run(&spread_crossings_method, graph, drawing, NULL);
    g_assert_true(again->routes == drawing->routes);
}

static void test_small_and_odd_graphs(void)
{
    for (int n = 0; n <= 3; n++) {
        assert_layout(test_graph(n, NULL, 0), 0);
        assert_layout(test_path(n), 0);
    }
    assert_layout(test_graph(2, (int[]){0, 0, 0, 0, 1, 1}, 3), 0);
    assert_layout(test_graph(7, (int[]){0, 3, 3, 5, 5, 0, 1, 4, 4, 1}, 5), 0);
    assert_layout(test_star(2000), 0);
    assert_layout(test_mesh(7, 5), 0);
    /* Two layers of 3 and 4, all joined, cross (3 choose 2)(4 choose 2) times in any order. */
    assert_layout(test_read_text("graph { {a b c} -- {d e f g} }", NULL), 18);
}

/* `expected` has a digit for each node: how many levels are above it. */
static void assert_ranks(const char *text, const char *expected)
{
    g_autoptr(SpreadDrawing) drawing = draw_text(text);
    const SpreadPoint *position = drawing->position;
    g_autofree char *found = g_strnfill(drawing->graph->n_nodes, '0');
    for (int u = 0; found[u]; u++) {
        gboolean is_first = TRUE;
        for (int v = 0; v < u; v++)
            is_first = is_first && position[v].y != position[u].y;
        for (int v = 0; is_first && found[v]; v++)
            found[v] += position[u].y > position[v].y;
    }
    g_assert_cmpstr(found, ==, expected);
}

static void test_ranks(void)
{
    assert_ranks("digraph { a -> b -> c -> a }", "012");
    assert_ranks("digraph { a -> b -> c; d -> c }", "0121");
    assert_ranks("digraph { a -> b -> c; a -> d [minlen=2] }", "0122");
    assert_ranks("digraph { a -> b; a -> c; b -> c [constraint=false] }", "011");
    assert_ranks("digraph { a -> b -> c -> d; a -> e; e -> d [weight=3] }", "01232");
    assert_ranks("digraph { a -> b -> c -> d; a -> e [weight=3]; e -> d }", "01231");
    assert_ranks("digraph { a -> b -> c; a -> d; {rank=same; c; d} }", "0122");
    assert_ranks("digraph { a -> b -> c; d -> c; {rank=min; d} }", "0120");
    assert_ranks("digraph { a -> b; c; {rank=source; c} }", "120");
    assert_ranks("digraph { a -> b -> c; a -> d; {rank=max; d} }", "0122");
    assert_ranks("digraph { a -> b; c -> a; {rank=sink; c} }", "012");
    assert_ranks("graph { b; a -- b -- c }", "102");
}

static void test_directions_and_gaps(void)
{
    static const struct {
        const char *name;
        SpreadPoint step;
    } cases[] = {{"TB", {0, -144}}, {"BT", {0, 144}}, {"LR", {144, 0}}, {"RL", {-144, 0}}};
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *text = g_strdup_printf("digraph { rankdir=%s; ranksep=1; nodesep=2;"
                                                "node [shape=box width=1 height=1]; a -> {b c} }",
                                                cases[k].name);
        g_autoptr(SpreadDrawing) drawing = draw_text(text);
        const SpreadPoint *p = drawing->position;
        SpreadPoint middle = spread_lerp(p[1], p[2], 0.5);
        g_assert_cmpfloat_with_epsilon(middle.x - p[0].x, cases[k].step.x, 1e-6);
        g_assert_cmpfloat_with_epsilon(middle.y - p[0].y, cases[k].step.y, 1e-6);
        g_assert_cmpfloat_with_epsilon(spread_distance(p[1], p[2]), 216, 1e-6);
        g_assert_true(p[1].x < p[2].x || p[1].y > p[2].y);
    }
}

static void test_flat_edges_lead_rightwards(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw_text("digraph { a; b; c; {rank=same; c -> a -> b} x -> {c b}; y -> a; x -> y }");
    g_assert_cmpfloat(drawing->position[2].x, <, drawing->position[0].x);
    g_assert_cmpfloat(drawing->position[0].x, <, drawing->position[1].x);
}

/* Newer versions of Graphviz add the width of the pen, which is 1. */
static void assert_arrowhead_length(const SpreadRoute *route, double length)
{
    double excess = spread_distance(route->head_tip, route->points[3]) - length;
    g_assert_true(fabs(excess) < 0.01 || fabs(excess - 1) < 0.01);
}

static void test_arrowheads(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw_text("digraph { a -> b; c -> d [dir=back]; e -> f [arrowhead=none];"
                  "g -> h [arrowsize=2] }");
    SpreadRoute route[4];
    for (int e = 0; e < 4; e++)
        route[e] = spread_routes_get(drawing->routes, e);
    g_assert_cmpint(route[0].n_points, ==, 4);
    g_assert_cmpfloat_with_epsilon(route[0].head_tip.y, drawing->position[1].y + 18, 0.01);
    assert_arrowhead_length(&route[0], 10);
    g_assert_true(isnan(route[0].tail_tip.x) && isnan(route[1].head_tip.x));
    g_assert_cmpfloat_with_epsilon(route[1].tail_tip.y, drawing->position[2].y - 18, 0.01);
    g_assert_true(isnan(route[2].head_tip.x));
    assert_arrowhead_length(&route[3], 20);
}

static void test_supported_attributes(void)
{
    static const char *const unsupported[][2] = {
        {"splines=curved", "splines"},
        {"ratio=fill", "ratio"},
        {"a -> b [samehead=x]", "samehead"},
        {"ranksep=\"1 equally\"", "ranksep=equally"},
        {"subgraph cluster { {rank=min; a} }", "rank"},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(unsupported); k++) {
        g_autofree char *text = g_strdup_printf("digraph { %s; a -> b }", unsupported[k][0]);
        g_autoptr(SpreadGraph) graph = test_read_text(text, NULL);
        g_assert_cmpstr(spread_layered_unsupported_attribute(graph), ==, unsupported[k][1]);
        g_auto(SpreadJob) job = {&spread_layered_method, graph};
        g_autoptr(SpreadDrawing) drawing = job.method->run(&job, NULL);
        g_assert_nonnull(drawing);
        g_assert_nonnull(strstr(job.notice, unsupported[k][1]));
    }
    g_autoptr(SpreadGraph) graph =
        test_read_text("digraph { compound=true; splines=false; concentrate=true; ordering=out;"
                       "{rank=max; b} subgraph cluster { a } a:s -> b [xlabel=x ltail=cluster] }",
                       NULL);
    g_assert_null(spread_layered_unsupported_attribute(graph));
}

typedef struct {
    double first, last;
    int n_windows;
} Observation;

static void on_frame(const SpreadFrame *frame, gpointer data)
{
    Observation *seen = data;
    double crossings = frame->statistics[SPREAD_STATISTIC_CROSSINGS];
    g_assert_cmpfloat(crossings, <=, seen->last);
    seen->first = MAX(seen->first, crossings);
    seen->last = crossings;
    if (!spread_box_is_empty(frame->focus)) {
        g_assert_true(spread_boxes_intersect(frame->focus, spread_drawing_bounds(frame->drawing)));
        seen->n_windows++;
    }
}

static void test_threads_and_observers(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(40, 80, 3);
    omp_set_num_threads(3);
    g_autoptr(SpreadDrawing) plain = test_run(&spread_layered_method, graph, NULL, NULL);
    omp_set_num_threads(1);
    Observation seen = {.last = INFINITY};
    g_auto(SpreadJob) job = {&spread_layered_method, graph, .seed = 1,
                             .observer = {.frame = on_frame, .data = &seen}};
    g_autoptr(SpreadDrawing) observed = job.method->run(&job, NULL);

    gsize size = sizeof(SpreadPoint) * graph->n_nodes;
    g_assert_cmpmem(plain->position, size, observed->position, size);
    g_assert_cmpint(seen.n_windows, >, 0);
    g_assert_cmpfloat(seen.last, <, seen.first);
    g_assert_cmpfloat(seen.last, ==, job.statistics[SPREAD_STATISTIC_CROSSINGS]);
}

static void cancel(double fraction, gpointer data)
{
    g_cancellable_cancel(data);
}

static void test_cancelling(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(40, 80, 3);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_auto(SpreadJob) job = {&spread_layered_method, graph, .cancellable = cancellable,
                             .observer = {.progress = cancel, .data = cancellable}};
    g_assert_null(job.method->run(&job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void assert_unsuitable(SpreadJob request)
{
    g_autoptr(GError) error = NULL;
    g_auto(SpreadJob) job = request;
    g_assert_null(job.method->run(&job, &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE);
}

static void test_too_many_bends_are_refused(void)
{
    g_autoptr(GString) text = g_string_new("digraph {");
    for (int k = 0; k < 1500; k++)
        g_string_append_printf(text, "%d -> %d; 0 -> 1500;", k, k + 1);
    g_autoptr(SpreadGraph) graph = test_read_text(g_string_append(text, "}")->str, NULL);
    assert_unsuitable((SpreadJob){&spread_layered_method, graph});
}

static void test_correction_keeps_the_layers(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text("digraph { a; b; c; a -> d; b -> c }", NULL);
    SpreadPoint crossed[] = {{0, 0}, {0, 100}, {200, 10}, {200, 110}};
    g_autoptr(SpreadDrawing) before = spread_drawing_new(graph, crossed);
    g_autoptr(SpreadDrawing) after = test_run(&spread_crossings_method, graph, before, NULL);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, before), ==, 1);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, after), ==, 0);
    g_assert_cmpfloat(after->position[0].x, ==, after->position[1].x);
    g_assert_cmpfloat(after->position[0].x, <, after->position[3].x);
}

static void test_correction_leaves_pins_alone(void)
{
    g_autoptr(SpreadGraph) graph = test_graph(4, (int[]){0, 3, 1, 2}, 2);
    SpreadPoint crossed[] = {{0, 0}, {100, 0}, {0, 100}, {100, 100}};
    g_autoptr(SpreadDrawing) before = spread_drawing_new(graph, crossed);
    before->pinned = g_memdup2((guint8[]){0, 1, 0, 0}, 4);
    assert_unsuitable((SpreadJob){&spread_crossings_method, graph, before});
}

static void test_correction_needs_layers(void)
{
    g_autoptr(SpreadGraph) graph = test_mesh(5, 5);
    g_autoptr(SpreadDrawing) scattered = test_random_drawing(graph, 500, 1);
    assert_unsuitable((SpreadJob){&spread_crossings_method, graph, scattered});
}

static void test_circuit_against_dot(void)
{
    g_autofree char *dot = g_find_program_in_path("dot");
    g_autoptr(SpreadGraph) graph = test_read_corpus("circuits/s208.gv");
    if (!graph || !dot) {
        g_test_skip("needs the corpus and Graphviz's programs");
        return;
    }
    g_autoptr(SpreadDrawing) dots = test_run(&spread_graphviz_dot_method, graph, NULL, NULL);
    g_autoptr(SpreadDrawing) ours = test_run(&spread_layered_method, graph, NULL, NULL);
    g_autoptr(SpreadDrawing) corrected = test_run(&spread_crossings_method, graph, dots, NULL);
    double limit = 0.85 * measure(SPREAD_MEASURE_CROSSINGS, dots);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, ours), <=, limit);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, corrected), <=, limit);
    for (int v = 1; v < graph->n_nodes; v++)
        g_assert_cmpint(dots->position[v].y > dots->position[v - 1].y, ==,
                        corrected->position[v].y > corrected->position[v - 1].y);
}

static void test_windows_improve_circuits(void)
{
    static const char *const names[] = {"circuits/s208.bench", "circuits/s298.bench",
                                        "circuits/s382.bench", "circuits/s386.bench"};
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++) {
        g_autoptr(SpreadGraph) graph = test_read_corpus(names[k]);
        if (!graph)
            return;
        g_autoptr(SpreadDrawing) without =
            test_run(&spread_layered_method, graph, NULL, "search", "switch", NULL);
        g_autoptr(SpreadDrawing) with =
            test_run(&spread_layered_method, graph, NULL, "search", "windows", NULL);
        g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, with), <=,
                          0.96 * measure(SPREAD_MEASURE_CROSSINGS, without));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layered/small-and-odd-graphs", test_small_and_odd_graphs);
    g_test_add_func("/layered/ranks", test_ranks);
    g_test_add_func("/layered/directions-and-gaps", test_directions_and_gaps);
    g_test_add_func("/layered/flat-edges-lead-rightwards", test_flat_edges_lead_rightwards);
    g_test_add_func("/layered/arrowheads", test_arrowheads);
    g_test_add_func("/layered/supported-attributes", test_supported_attributes);
    g_test_add_func("/layered/threads-and-observers", test_threads_and_observers);
    g_test_add_func("/layered/cancelling", test_cancelling);
    g_test_add_func("/layered/too-many-bends", test_too_many_bends_are_refused);
    g_test_add_func("/layered/correction/keeps-the-layers", test_correction_keeps_the_layers);
    g_test_add_func("/layered/correction/leaves-pins-alone", test_correction_leaves_pins_alone);
    g_test_add_func("/layered/correction/needs-layers", test_correction_needs_layers);
    g_test_add_func("/layered/circuit-against-dot", test_circuit_against_dot);
    g_test_add_func("/layered/windows-improve-circuits", test_windows_improve_circuits);
    return g_test_run();
}
