/* What the batch program does not reach; tests/cli/test_queries.py compares with NetworkX. */
#include "analysis/centrality.h"
#include "analysis/display-name.h"
#include "core/parallel.h"
#include "core/subgraph-view.h"
#include "recipe/query.h"
#include "support/support.h"

static const char nested[] =
    "digraph { subgraph cluster_a { a1; subgraph cluster_b { b1; b2 } } c [label=Sea];"
    "a1 -> b1 -> b2 -> c; b1 -> c }";

static SpreadGraph *apply_expecting(const SpreadQuery *query, const SpreadGraph *graph,
                                    const char *names)
{
    g_autoptr(GError) error = NULL;
    SpreadGraph *view = spread_query_apply(query, graph, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(GString) found = g_string_new(NULL);
    for (int i = 0; i < view->n_nodes; i++)
        g_string_append_printf(found, "%s%s", i > 0 ? " " : "", view->node_names[i]);
    g_assert_cmpstr(found->str, ==, names);
    return view;
}

static void test_clusters_open_by_level(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(nested, NULL);
    const SpreadQueryStep steps[] = {
        {SPREAD_QUERY_COLLAPSE, .column = SPREAD_QUERY_CLUSTERS},
        {SPREAD_QUERY_HIDE, (const char *[]){"c", "deleted", NULL}},
    };
    g_autoptr(SpreadQuery) closed = spread_query_new(steps, 2);
    g_autoptr(SpreadGraph) top = apply_expecting(closed, graph, "cluster_a");
    g_assert_null(spread_query_collapse_group(closed, top, 0));
    g_autoptr(SpreadQuery) half = spread_query_expand_group(closed, top, 0);
    g_autoptr(SpreadGraph) middle = apply_expecting(half, graph, "a1 cluster_b");
    g_assert_null(spread_query_expand_group(half, middle, 0));
    g_autoptr(SpreadQuery) open = spread_query_expand_group(half, middle, 1);
    g_autoptr(SpreadGraph) bottom = apply_expecting(open, graph, "a1 b1 b2");
    g_autoptr(SpreadQuery) again = spread_query_collapse_group(open, bottom, 2);
    g_assert_true(spread_query_equal(again, half));
    g_assert_false(spread_query_equal(again, open));
}

static void test_groups_of_groups_count_original_nodes(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(nested, NULL);
    const SpreadQueryStep steps[] = {
        {SPREAD_QUERY_COLLAPSE, .column = SPREAD_QUERY_CLUSTERS},
        {SPREAD_QUERY_COLLAPSE, .column = "component"},
    };
    g_autoptr(SpreadQuery) query = spread_query_new(steps, 2);
    g_autoptr(SpreadGraph) view = apply_expecting(query, graph, "component 1");
    g_assert_cmpfloat(spread_column_get(view, "count", NULL, NULL)->number[0], ==, 4);
    g_assert_true(isnan(spread_column_get(view, "degree", NULL, NULL)->number[0]));
    g_autoptr(SpreadQuery) open = spread_query_expand_group(query, view, 0);
    spread_graph_unref(apply_expecting(open, graph, "cluster_a c"));
}

static void test_saving_and_describing(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(nested, NULL);
    const SpreadQueryStep steps[] = {
        {SPREAD_QUERY_AROUND, (const char *[]){"c", NULL}, SPREAD_ALL_HOPS, SPREAD_FOLLOW_IN},
        {SPREAD_QUERY_PATHS, (const char *[]){"a1", "c", NULL}, .follow = SPREAD_FOLLOW_OUT},
        {SPREAD_QUERY_WHERE, .column = "degree", .op = SPREAD_GREATER, .value = "1"},
    };
    const char *words[] = {"Upstream of Sea", "Paths from a1 to Sea", "Degree > 1"};
    g_autoptr(SpreadQuery) query = spread_query_new(steps, 3);
    g_autoptr(GVariant) saved = g_variant_ref_sink(spread_query_to_variant(query));
    g_autoptr(SpreadQuery) loaded = spread_query_from_variant(saved, NULL);
    spread_graph_unref(apply_expecting(loaded, graph, "b1 c"));
    for (int k = 0; k < 3; k++) {
        g_autofree char *text = spread_query_describe_step(spread_query_step(loaded, k), graph);
        g_assert_cmpstr(text, ==, words[k]);
    }
    const char *damaged[] = {"7", "[('paths', ['a'], 0, 'out', '', '=', '')]",
                             "[('later', ['a'], 0, 'out', '', '=', '')]"};
    for (gsize k = 0; k < G_N_ELEMENTS(damaged); k++) {
        g_autoptr(GVariant) variant = g_variant_parse(NULL, damaged[k], NULL, NULL, NULL);
        g_assert_null(spread_query_from_variant(variant, NULL));
    }
}

static void test_attribute_named_cluster(void)
{
    const SpreadQueryStep step = {SPREAD_QUERY_COLLAPSE, .column = "cluster"};
    const char *const cases[][2] = {{nested, "Clusters collapsed"},
                                    {"graph { a [cluster=1] }", "Collapsed by cluster"}};
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(SpreadGraph) graph = test_read_text(cases[k][0], NULL);
        g_autofree char *text = spread_query_describe_step(&step, graph);
        g_assert_cmpstr(text, ==, cases[k][1]);
    }
}

static void test_display_names(void)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("graph { a; b [label=\"\"]; c [label=\"\\N\\lx &amp; y\\n\"];"
                       "d [shape=record, label=\"{<p> one|t\\|wo}\"];"
                       "e [label=<<table><tr><td><b>H</b>i</td><td>&#233;</td></tr></table>>] }",
                       NULL);
    const char *names[] = {"a", "b", "c x & y", "one t|wo", "Hi é"};
    for (int i = 0; i < graph->n_nodes; i++) {
        g_autofree char *name = spread_node_display_name(graph, i);
        g_assert_cmpstr(name, ==, names[i]);
    }
}

static gpointer get_betweenness(gpointer graph)
{
    return (gpointer)spread_column_get(graph, "betweenness", NULL, NULL);
}

static void test_cache(void)
{
    g_autoptr(SpreadGraph) graph = test_mesh(15, 15);
    g_autoptr(GCancellable) cancelled = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancelled);
    g_assert_null(spread_column_get(graph, "betweenness", cancelled, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_null(spread_column_peek(graph, "betweenness"));

    GThread *other = g_thread_new(NULL, get_betweenness, graph);
    const SpreadColumn *column = get_betweenness(graph);
    g_assert_true(g_thread_join(other) == column);
    g_assert_true(spread_column_peek(graph, "betweenness") == column);
    g_assert_false(column->sampled);
}

/* A ring of layers of two nodes, each joined to both of the next, has 2^layers shortest paths. From
 * any source, the distances less one add up to (layers - 1)², and so do the dependencies. */
static void test_betweenness_with_many_paths(void)
{
    enum {
        LAYERS = 1500,
        N = 2 * LAYERS
    };
    SpreadEdge *edges = g_new(SpreadEdge, 2 * N);
    for (int e = 0; e < 2 * N; e++)
        edges[e] = (SpreadEdge){e / 2, (e / 4 + 1) % LAYERS * 2 + e % 2};
    g_autoptr(SpreadGraph) graph = spread_graph_new(N, edges, NULL, 2 * N, TRUE);
    omp_set_num_threads(1);
    g_autofree double *serial = spread_betweenness(graph, 50, NULL);
    omp_set_num_threads(3);
    g_autofree double *parallel = spread_betweenness(graph, 50, NULL);
    g_assert_cmpmem(serial, N * sizeof(double), parallel, N * sizeof(double));
    double total = 0;
    for (int i = 0; i < N; i++)
        total += serial[i] * (N - 1) * (N - 2) / N;
    g_assert_cmpfloat_with_epsilon(total, (LAYERS - 1.0) * (LAYERS - 1.0), 1e-3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/query/clusters-open-by-level", test_clusters_open_by_level);
    g_test_add_func("/query/attribute-named-cluster", test_attribute_named_cluster);
    g_test_add_func("/query/groups-of-groups", test_groups_of_groups_count_original_nodes);
    g_test_add_func("/query/saving-and-describing", test_saving_and_describing);
    g_test_add_func("/columns/display-names", test_display_names);
    g_test_add_func("/columns/cache", test_cache);
    g_test_add_func("/columns/betweenness-with-many-paths", test_betweenness_with_many_paths);
    return g_test_run();
}
