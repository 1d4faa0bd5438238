/* The `stress` layout, on graphs whose best drawing is known. */
#include "core/parallel.h"
#include "layout/components.h"
#include "layout/layouts.h"
#include "support/support.h"

/* Meshes of these sides get the exact terms and the sparse ones. */
static const int sides[] = {12, 56};

static SpreadDrawing *lay_out(const SpreadGraph *graph)
{
    return test_run(&spread_stress_method, graph, NULL, NULL);
}

static double apart(const SpreadDrawing *drawing, int i, int j)
{
    return spread_distance(drawing->position[i], drawing->position[j]);
}

static void pin(SpreadGraph *graph, int node, SpreadPoint at)
{
    SpreadSource *source = graph->source;
    if (!source->pinned) {
        source->pinned = g_new0(guint8, graph->n_nodes);
        source->position = g_new0(SpreadPoint, graph->n_nodes);
    }
    source->pinned[node] = TRUE;
    source->position[node] = at;
}

static void test_path_is_straight(void)
{
    const int lengths[] = {2, 3, 50, 4000};
    for (gsize k = 0; k < G_N_ELEMENTS(lengths); k++) {
        int n = lengths[k];
        g_autoptr(SpreadGraph) graph = test_path(n);
        g_autoptr(SpreadDrawing) drawing = lay_out(graph);
        g_assert_cmpfloat(apart(drawing, 0, n - 1), >, 0.98 * (n - 1) * SPREAD_EDGE_LENGTH);
    }
}

/* A square of side s has the stress 4(s - 1)² + 2(√2·s - 2)²/4, least at s = (4 + √2)/5. */
static void test_square(void)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("graph { node [shape=point]; edge [len=1]; a -- b -- c -- d -- a }", NULL);
    g_autoptr(SpreadDrawing) drawing = lay_out(graph);
    double side = SPREAD_POINTS_PER_INCH * (4 + G_SQRT2) / 5;
    for (int i = 0; i < 4; i++) {
        g_assert_cmpfloat_with_epsilon(apart(drawing, i, (i + 1) % 4), side, 0.02 * side);
        g_assert_cmpfloat_with_epsilon(apart(drawing, i, (i + 2) % 4), G_SQRT2 * side, 0.02 * side);
    }
}

/* Each component has its own random numbers. */
static void test_no_cycle_is_twisted(void)
{
    enum {
        N_CYCLES = 100
    };
    for (int n = 4; n <= 6; n++) {
        int ends[2 * 6 * N_CYCLES];
        for (int i = 0; i < n * N_CYCLES; i++) {
            ends[2 * i] = i;
            ends[2 * i + 1] = i - i % n + (i + 1) % n;
        }
        g_autoptr(SpreadGraph) graph = test_graph(n * N_CYCLES, ends, n * N_CYCLES);
        g_autoptr(SpreadDrawing) drawing = lay_out(graph);
        for (int e = 0; e < graph->n_edges; e++) {
            double length = apart(drawing, graph->edges[e].tail, graph->edges[e].head);
            g_assert_cmpfloat_with_epsilon(length / apart(drawing, 0, 1), 1, 0.05);
        }
    }
}

static void test_triangle_of_lengths(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(
        "graph { a -- b [len=3]; b -- c [len=9]; b -- c [len=4]; c -- a [len=5]; d -- e }", NULL);
    g_autoptr(SpreadDrawing) drawing = lay_out(graph);
    for (int i = 0; i < 3; i++)
        g_assert_cmpfloat_with_epsilon(apart(drawing, i, (i + 1) % 3) / 72, 3 + i, 0.02);
    g_assert_cmpfloat_with_epsilon(apart(drawing, 3, 4) / 72, 1, 0.01);
}

/* Rows are twice as long as columns, and no cell is folded over. */
static void test_mesh_with_lengths(void)
{
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
        int side = sides[k];
        g_autoptr(SpreadGraph) graph = test_mesh(side, side);
        graph->edge_length = g_new(double, graph->n_edges);
        for (int e = 0; e < graph->n_edges; e++)
            graph->edge_length[e] = ABS(graph->edges[e].tail - graph->edges[e].head) == 1 ? 20 : 10;
        g_autoptr(SpreadDrawing) drawing = lay_out(graph);
        double ratio = apart(drawing, 0, side - 1) / apart(drawing, 0, side * (side - 1));
        g_assert_cmpfloat_with_epsilon(ratio, 2, 0.4);

        int n_clockwise = 0;
        for (int i = 0; i < side * (side - 1); i++) {
            const SpreadPoint *p = drawing->position + i;
            n_clockwise += i % side < side - 1 && (p[1].x - p->x) * (p[side].y - p->y) <
                                                      (p[1].y - p->y) * (p[side].x - p->x);
        }
        g_assert_cmpint(n_clockwise % ((side - 1) * (side - 1)), ==, 0);
    }
}

/* With three corners pinned, the fourth completes the square. */
static void test_pins(void)
{
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
        int side = sides[k];
        double length = 100.0 * side;
        g_autoptr(SpreadGraph) graph = test_mesh(side, side);
        pin(graph, 0, (SpreadPoint){1e6, 0.1});
        pin(graph, side - 1, (SpreadPoint){1e6, length});
        pin(graph, side * (side - 1), (SpreadPoint){1e6 + length, 0});
        g_autoptr(SpreadDrawing) drawing = lay_out(graph);
        g_assert_cmpfloat(spread_distance(drawing->position[0], (SpreadPoint){1e6, 0.1}), ==, 0);
        SpreadPoint corner = drawing->position[side * side - 1];
        g_assert_cmpfloat(spread_distance(corner, (SpreadPoint){1e6 + length, length}), <,
                          0.05 * length);
    }
}

/* The least stress spreads them over a disc; sparse terms alone would pile them up. */
static void test_leaves_spread(void)
{
    g_autoptr(SpreadGraph) graph = test_star(3500);
    g_autoptr(SpreadDrawing) drawing = lay_out(graph);
    double sum = 0;
    for (int i = 2; i < graph->n_nodes; i++)
        sum += apart(drawing, i - 1, i) / graph->n_nodes;
    g_assert_cmpfloat(sum, >, 0.3 * spread_box_longer_side(drawing->extent));
}

static void test_boxes_get_room(void)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("graph { node [shape=box, width=4, height=1]; a -- b -- c; d; e }", NULL);
    g_autoptr(SpreadDrawing) drawing = lay_out(graph);
    const SpreadPoint *size = graph->appearance->node_size;
    for (int i = 0; i < graph->n_nodes; i++) {
        for (int j = 0; j < i; j++) {
            g_assert_false(spread_boxes_overlap(spread_box_around(drawing->position[i], size[i]),
                                                spread_box_around(drawing->position[j], size[j])));
        }
    }
}

static void count_frame(const SpreadFrame *frame, gpointer n_frames)
{
    ++*(int *)n_frames;
}

static void test_observing_and_threads_change_nothing(void)
{
    const int sizes[] = {600, 21000};
    for (gsize k = 0; k < G_N_ELEMENTS(sizes); k++) {
        g_autoptr(SpreadGraph) graph = test_random_graph(sizes[k], 2 * sizes[k], 1);
        int n_frames = 0;
        g_auto(SpreadJob) job = {&spread_stress_method, graph, .seed = 1,
                                 .observer = {.frame = count_frame, .data = &n_frames}};
        omp_set_num_threads(3);
        g_autoptr(SpreadDrawing) observed = job.method->run(&job, NULL);
        omp_set_num_threads(1);
        g_autoptr(SpreadDrawing) plain = lay_out(graph);
        g_assert_cmpint(n_frames, >, 10);
        gsize bytes = sizeof(SpreadPoint) * graph->n_nodes;
        g_assert_cmpmem(observed->position, bytes, plain->position, bytes);
    }
}

static void test_cancelled(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
        g_autoptr(SpreadGraph) graph = test_mesh(sides[k], sides[k]);
        g_auto(SpreadJob) job = {&spread_stress_method, graph, .cancellable = cancellable};
        g_autoptr(GError) error = NULL;
        g_assert_null(job.method->run(&job, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stress/path", test_path_is_straight);
    g_test_add_func("/stress/square", test_square);
    g_test_add_func("/stress/cycles", test_no_cycle_is_twisted);
    g_test_add_func("/stress/triangle", test_triangle_of_lengths);
    g_test_add_func("/stress/mesh", test_mesh_with_lengths);
    g_test_add_func("/stress/pins", test_pins);
    g_test_add_func("/stress/leaves", test_leaves_spread);
    g_test_add_func("/stress/boxes", test_boxes_get_room);
    g_test_add_func("/stress/repeatable", test_observing_and_threads_change_nothing);
    g_test_add_func("/stress/cancelled", test_cancelled);
    return g_test_run();
}
