#include "core/error.h"
#include "layout/layouts.h"
#include "support/support.h"

#include <string.h>

static const SpreadMethod *const engines[] = {
    &spread_graphviz_dot_method, &spread_graphviz_neato_method, &spread_graphviz_sfdp_method,
    &spread_graphviz_fdp_method, &spread_graphviz_circo_method, &spread_graphviz_twopi_method,
};

static void test_every_engine(void)
{
    const int sizes[] = {0, 1, 2, 12};
    for (gsize k = 0; k < G_N_ELEMENTS(engines); k++) {
        for (gsize s = 0; s < G_N_ELEMENTS(sizes); s++) {
            g_autoptr(SpreadGraph) graph = test_random_graph(sizes[s], sizes[s], 1);
            g_autoptr(SpreadDrawing) drawing = test_run(engines[k], graph, NULL, NULL);
            for (int i = 1; i < graph->n_nodes; i++)
                g_assert_cmpfloat(spread_distance(drawing->position[0], drawing->position[i]), >,
                                  0);
        }
    }
}

/* Graphviz renames "%1", and writes nodes and edges back in another order. */
static void test_output_is_mapped_back(void)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("digraph { layout=circo; c -> d; \"%1\" -> c [label=x]; { x }"
                       "subgraph cluster_k { d -> e } \"%1\" -> e }",
                       NULL);
    g_autoptr(SpreadDrawing) drawing = test_run(&spread_graphviz_dot_method, graph, NULL, NULL);
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadPoint tail = drawing->position[graph->edges[e].tail];
        SpreadPoint head = drawing->position[graph->edges[e].head];
        SpreadRoute route = spread_routes_get(drawing->routes, e);
        g_assert_cmpfloat(tail.y, >, head.y);
        g_assert_cmpfloat(spread_distance(route.points[0], tail), <, 35);
        g_assert_cmpfloat(spread_distance(route.head_tip, head), <, 35);
        g_assert_cmpint(!isnan(route.label.x), ==, e == 1);
    }
    g_assert_true(spread_box_contains(drawing->routes->subgraphs[1].box, drawing->position[1]));
    g_assert_false(spread_box_contains(drawing->routes->subgraphs[1].box, drawing->position[0]));
}

static void test_pinned_nodes_stay(void)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("graph { a [pos=\"100,50!\"]; b [pos=\"400,50!\"]; a -- c -- b }", NULL);
    const SpreadMethod *methods[] = {&spread_graphviz_neato_method, &spread_graphviz_fdp_method};
    for (gsize k = 0; k < G_N_ELEMENTS(methods); k++) {
        g_autoptr(SpreadDrawing) drawing = test_run(methods[k], graph, NULL, NULL);
        for (int i = 0; i < 2; i++)
            g_assert_cmpfloat(spread_distance(drawing->position[i], graph->source->position[i]), <,
                              0.1);
    }
}

static void cancel(double fraction, gpointer cancellable)
{
    if (fraction > 0.01)
        g_cancellable_cancel(cancellable);
}

static void test_cancelling(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(3000, 9000, 1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_auto(SpreadJob) job = {
        .method = &spread_graphviz_dot_method,
        .graph = graph,
        .cancellable = cancellable,
        .observer = {.progress = cancel, .data = cancellable},
    };
    g_autoptr(GError) error = NULL;
    g_assert_null(job.method->run(&job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_missing_engine(void)
{
    g_autofree char *path = g_strdup(g_getenv("PATH"));
    g_setenv("PATH", "/nonexistent", TRUE);
    g_autoptr(SpreadGraph) graph = test_path(2);
    g_auto(SpreadJob) job = {.method = &spread_graphviz_twopi_method, .graph = graph};
    g_autoptr(GError) error = NULL;
    g_assert_null(job.method->run(&job, &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE);
    g_assert_nonnull(strstr(error->message, "twopi"));
    g_setenv("PATH", path, TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    /* First, because the environment may change only while there is one thread. */
    g_test_add_func("/graphviz/missing-engine", test_missing_engine);
    g_test_add_func("/graphviz/every-engine", test_every_engine);
    g_test_add_func("/graphviz/output-is-mapped-back", test_output_is_mapped_back);
    g_test_add_func("/graphviz/pinned-nodes-stay", test_pinned_nodes_stay);
    g_test_add_func("/graphviz/cancelling", test_cancelling);
    return g_test_run();
}
