#include "core/error.h"
#include "core/subgraph-view.h"
#include "io/dot/dot.h"
#include "support/support.h"

#include <string.h>

static SpreadGraph *read_valid(const char *text)
{
    g_autoptr(GError) error = NULL;
    SpreadGraph *graph = test_read_text(text, &error);
    g_assert_no_error(error);
    return graph;
}

static void assert_refused(const char *text, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(test_read_text(text, &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_INPUT);
    if (!g_pattern_match_simple(pattern, error->message))
        g_assert_cmpstr(error->message, ==, pattern);
}

static void assert_notice(const SpreadGraph *graph, const char *part)
{
    g_assert_cmpuint(graph->source->notices->len, ==, 1);
    g_assert_nonnull(strstr(graph->source->notices->pdata[0], part));
}

static char *written(const SpreadDrawing *drawing)
{
    g_autoptr(GBytes) bytes = spread_dot_write(drawing, NULL);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static SpreadGraph *round_trip(const SpreadGraph *graph)
{
    g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 500, 1);
    g_autofree char *text = written(drawing);
    return read_valid(text);
}

static const char *label_of(const SpreadGraph *graph, int node)
{
    return spread_attributes_get(graph->node_attributes, node, "label");
}

static void test_structure(void)
{
    g_autoptr(SpreadGraph) graph = read_valid("digraph G { b -> a; a -> c -> b; subgraph cluster_x "
                                              "{ d; { e -> a [weight=3, len=2] } } }");
    const SpreadEdge edges[] = {{0, 1}, {1, 2}, {2, 0}, {4, 1}};
    g_assert_cmpmem(graph->edges, graph->n_edges * sizeof(SpreadEdge), edges, sizeof edges);
    g_assert_cmpstr(graph->name, ==, "G");
    g_assert_cmpstr(graph->node_names[4], ==, "e");
    g_assert_cmpfloat(graph->edge_weight[0], ==, 1);
    g_assert_cmpfloat(graph->edge_weight[3], ==, 3);
    g_assert_true(isnan(graph->edge_length[0]));
    g_assert_cmpfloat(graph->edge_length[3], ==, 144);
    g_assert_cmpint(graph->n_subgraphs, ==, 2);
    g_assert_true(graph->subgraphs[0].is_cluster);
    g_assert_cmpint(graph->subgraphs[0].n_nodes, ==, 3);
    g_assert_cmpint(graph->subgraphs[1].parent, ==, 0);
}

static void test_layout(void)
{
    g_autoptr(SpreadGraph) graph =
        read_valid("digraph { a [pos=\"1.5,2!\"]; b [pos=\"100,2\"];"
                   "a -> b [pos=\"e,73,2 28,2 40,2 50,2 63,2\", lp=\"50,9\"];"
                   "a -> b [pos=\"0,0 1,1 2,2 3,3;4,4 5,5 6,6 7,7\"]; a -> b [pos=\"1,1 2,2\"] }");
    g_assert_cmpfloat(graph->source->position[0].x, ==, 1.5);
    g_assert_true(graph->source->pinned[0] && !graph->source->pinned[1]);
    const SpreadRoutes *routes = graph->source->routes;
    g_assert_cmpint(spread_routes_get(routes, 0).n_points, ==, 4);
    g_assert_cmpfloat(spread_routes_get(routes, 0).head_tip.x, ==, 73);
    g_assert_cmpfloat(spread_routes_get(routes, 0).label.y, ==, 9);
    g_assert_cmpint(spread_routes_get(routes, 1).n_points, ==, 10);
    g_assert_null(spread_routes_get(routes, 2).points);

    g_autoptr(SpreadDrawing) moved = test_random_drawing(graph, 500, 1);
    g_autofree char *text = written(moved);
    g_autoptr(SpreadGraph) again = read_valid(text);
    g_assert_null(again->source->routes);
    g_assert_true(again->source->pinned[0]);

    g_autoptr(SpreadGraph) inches = read_valid("graph { layout=neato; a [pos=\"1,2\"]; b }");
    g_assert_cmpfloat(inches->source->position[0].y, ==, 144);
    g_assert_true(isnan(inches->source->position[1].x));
}

static void test_messages(void)
{
    assert_refused("graph {\na [label=\"x\ny\nz\"]\nb -- ;\n}", "test:5: expected a node*“;”");
    assert_refused("graph {\n# 100 \"other.gv\"\na -> b }", "test:3: *“--”*");
    assert_refused("digraph {\na -> b\nc [label=\"x]\n}\n", "test:3: *never closed");
    assert_refused("digraph {\na [label=<<b>x]\n}\n", "test:2: *never closed");
    assert_refused("digraph {\na /* b\n}\n", "test:2: *never closed");
    assert_refused("digraph {\na -> b\n\n", "test:2: the file ends*");
    assert_refused("graph { a [bold] }", "test:1: expected “=”*");
    assert_refused("graph {a}\ngraph {\nb --", "test:3: the file ends*");

    g_autoptr(SpreadGraph) run_on = read_valid("graph {\n1a }");
    g_assert_cmpint(run_on->n_nodes, ==, 2);
    assert_notice(run_on, "test:2:");
}

static void test_no_state_between_files(void)
{
    const char *endings[] = {"\"", "/*", "<<<", "@ x"};
    for (gsize k = 0; k < G_N_ELEMENTS(endings); k++) {
        g_autofree char *text = g_strconcat("graph { a }\n", endings[k], NULL);
        g_autoptr(SpreadGraph) first = read_valid(text);
        assert_notice(first, "test:2:");
        g_autoptr(SpreadGraph) second = read_valid("graph { b -- c }");
        g_assert_cmpint(second->n_nodes, ==, 2);
        g_assert_null(label_of(second, 0));
    }
}

static void test_several_graphs(void)
{
    const char *text = "graph one { a } digraph two { b -> c }";
    for (int index = 0; index < 3; index++) {
        g_autoptr(GError) error = NULL;
        SpreadReadOptions options = {.graph_index = index};
        g_autoptr(SpreadInput) input = spread_input_new("test", text, strlen(text), &options, NULL);
        g_autoptr(SpreadGraph) graph = spread_read_input(input, &error);
        if (index == 2) {
            g_assert_cmpstr(error->message, ==, "test: there is no graph 3: the file has 2 graphs");
            continue;
        }
        g_assert_cmpint(graph->n_nodes, ==, index + 1);
        g_assert_cmpint(graph->source->n_graphs, ==, 2);
        assert_notice(graph, "2 graphs");
    }
}

static void test_long_chains(void)
{
    const int n = 6000;
    g_autoptr(GString) text = g_string_new("graph { node [shape=point]; 0");
    for (int i = 1; i < n; i++)
        g_string_append_printf(text, i % 2 ? " -- {%d}" : " -- %d", i);
    g_autoptr(SpreadGraph) graph = read_valid(g_string_append(text, " [weight=2] }")->str);
    g_assert_cmpint(graph->n_edges, ==, n - 1);
    for (int e = 0; e < n - 1; e++)
        g_assert_true(graph->edges[e].tail == e && graph->edge_weight[e] == 2);
}

static char *nested(int depth)
{
    GString *text = g_string_new("graph { node [shape=point]");
    for (int k = 0; k < depth; k++)
        g_string_append(text, "{} -- {");
    g_string_append(text, "a -- b");
    for (int k = 0; k <= depth; k++)
        g_string_append_c(text, '}');
    return g_string_free(text, FALSE);
}

static void test_limits(void)
{
    g_autofree char *deepest = nested(1000);
    g_autoptr(SpreadGraph) graph = read_valid(deepest);
    g_assert_cmpint(graph->n_subgraphs, ==, 2000);
    g_autofree char *too_deep = nested(1001);
    assert_refused(too_deep, "test:1: *nested*");

    g_autoptr(GString) text = g_string_new("graph { subgraph s {");
    for (int i = 0; i < 10000; i++)
        g_string_append_printf(text, " %d", i);
    g_string_append(text, "}\nsubgraph s {} -- subgraph s {} }");
    assert_refused(text->str, "test:2: the graph is too large: 10000 nodes and 100000000 edges*");
}

static void test_special_strings_round_trip(void)
{
    g_autofree char *long_word = g_strnfill(100000, 'x');
    g_autofree char *text = g_strdup_printf(
        "graph { \"%%5\" [label=<x>]; b [label=\"x\"]; c [label=\"\"]; d [comment=%s];"
        "\"q\\\"\\\\\" [label=\"a\\\nb\" + \"\\l\"]; \"node\" }",
        long_word);
    g_autoptr(SpreadGraph) first = read_valid(text);
    g_autoptr(SpreadGraph) second = round_trip(first);
    const SpreadGraph *graphs[] = {first, second};
    for (gsize k = 0; k < G_N_ELEMENTS(graphs); k++) {
        const SpreadGraph *graph = graphs[k];
        g_assert_cmpstr(graph->node_names[0], ==, "%5");
        g_assert_true(spread_attributes_is_html(graph->node_attributes, 0, "label"));
        g_assert_false(spread_attributes_is_html(graph->node_attributes, 1, "label"));
        g_assert_cmpstr(label_of(graph, 2), ==, "");
        g_assert_null(label_of(graph, 3));
        g_assert_cmpstr(spread_attributes_get(graph->node_attributes, 3, "comment"), ==, long_word);
        g_assert_cmpstr(graph->node_names[4], ==, "q\"\\\\");
        g_assert_cmpstr(label_of(graph, 4), ==, "ab\\l");
        g_assert_cmpstr(graph->node_names[5], ==, "node");
    }
}

static void test_other_formats_round_trip_as_dots(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(40, 90, 1);
    graph->node_names = g_new(char *, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        g_autofree char *name = g_strdup_printf("%d\"]; x -- y [\\", i);
        graph->node_names[i] = g_string_chunk_insert(graph->strings, name);
    }
    g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 0.01, 1);
    g_autofree char *text = written(drawing);
    g_autoptr(SpreadGraph) again = read_valid(text);
    g_assert_null(again->appearance->node_size);
    g_assert_cmpint(again->n_nodes, ==, graph->n_nodes);
    g_assert_cmpmem(again->edges, again->n_edges * sizeof(SpreadEdge), graph->edges,
                    graph->n_edges * sizeof(SpreadEdge));
    for (int i = 0; i < graph->n_nodes; i++)
        g_assert_cmpfloat(spread_distance(again->source->position[i], drawing->position[i]), <,
                          1e-8);

    drawing->dot_diameter = 9;
    g_autofree char *chosen = written(drawing);
    g_assert_nonnull(strstr(chosen, "width=0.125,"));
}

static void test_latin1(void)
{
    g_autoptr(SpreadGraph) declared = read_valid("graph { charset=latin1; caf\xe9 }");
    g_assert_cmpstr(declared->node_names[0], ==, "café");
    g_autoptr(SpreadDrawing) drawing = test_random_drawing(declared, 1, 1);
    g_autofree char *text = written(drawing);
    g_assert_nonnull(strstr(text, "charset=latin1"));
    g_assert_nonnull(strstr(text, "caf\xe9 "));

    g_autoptr(SpreadGraph) mistaken = read_valid("graph { charset=latin1; café }");
    g_assert_cmpstr(mistaken->node_names[0], ==, "café");
    assert_notice(mistaken, "it is UTF-8");

    g_autoptr(SpreadGraph) beyond = read_valid("graph { charset=latin1; \x80 }");
    g_autoptr(SpreadGraph) again = round_trip(beyond);
    g_assert_cmpstr(spread_attributes_get(again->attributes, 0, "charset"), ==, "UTF-8");
    g_assert_cmpstr(again->node_names[0], ==, "€");
}

static void test_dots_or_boxes(void)
{
    g_autoptr(SpreadGraph) points =
        read_valid("graph { node [shape=point]; a [color=red]; b [fillcolor=\"#01020304\"];"
                   "c [colorscheme=blues3, color=3]; d; a -- b [color=\"0.5 1 1:red\"] }");
    g_assert_null(points->appearance->node_size);
    const guint32 colours[] = {0xff0000ff, 0x01020304, 0x3182bdff, 0};
    g_assert_cmpmem(points->appearance->node_colour, sizeof colours, colours, sizeof colours);
    g_assert_cmphex(points->appearance->edge_colour[0], ==, 0x00ffffff);

    g_autoptr(GString) text = g_string_new("graph {");
    for (int i = 0; i < 2500; i++)
        g_string_append_printf(text, " %d", i);
    g_autoptr(SpreadGraph) large = read_valid(g_string_append(text, "}")->str);
    g_assert_null(large->appearance->node_size);
    g_autoptr(SpreadGraph) labelled =
        read_valid(g_string_insert(text, text->len - 1, "[label=x]")->str);
    g_assert_cmpfloat(labelled->appearance->node_size[0].x, ==, 54);
}

static void test_sizes(void)
{
    g_autoptr(SpreadGraph) graph =
        read_valid("graph { a [shape=diamond, width=2, height=1]; b [shape=doublecircle, width=1];"
                   "c [shape=record, label=\"x|y\"]; a -- b [label=word]; a -- c }");
    g_assert_cmpfloat(graph->appearance->node_size[0].x, ==, 144);
    g_assert_true(spread_appearance_node_contains(graph->appearance, 0, (SpreadPoint){70, 0}));
    g_assert_false(spread_appearance_node_contains(graph->appearance, 0, (SpreadPoint){40, 20}));
    g_assert_cmpfloat_with_epsilon(graph->appearance->node_size[1].x, 80, 0.01);
    g_assert_cmpfloat(graph->appearance->edge_label_size[0].x, >,
                      graph->appearance->edge_label_size[0].y);
    g_assert_cmpfloat(graph->appearance->edge_label_size[1].x, ==, 0);
    g_autoptr(SpreadGraph) again = round_trip(graph);
    g_assert_cmpmem(again->appearance->node_size, 3 * sizeof(SpreadPoint),
                    graph->appearance->node_size, 3 * sizeof(SpreadPoint));
}

static void test_extreme_values(void)
{
    g_autofree char *braces = g_strnfill(100000, '{');
    g_autofree char *text = g_strdup_printf(
        "graph { a [shape=polygon, sides=2000000000, peripheries=2000000000, width=\"1e300\"];"
        "b [shape=record, label=\"%s\"]; c [label=<<table><tr><td rowspan=\"65535\" "
        "colspan=\"65535\">x</td></tr></table>>]; d [label=<<b>x>]; e [fontsize=nan];"
        "}",
        braces);
    g_autoptr(SpreadGraph) graph = read_valid(text);
    assert_notice(graph, "3 labels are malformed");
    for (int i = 0; i < graph->n_nodes; i++)
        g_assert_true(
            isfinite(graph->appearance->node_size[i].x + graph->appearance->node_size[i].y) &&
            graph->appearance->node_size[i].y > 0);
}

/* Graphviz 2 crashes on each of these, and other versions may not. */
static void test_what_crashes_graphviz(void)
{
    g_autoptr(SpreadGraph) graph = read_valid(
        "graph { a [style=filled, fillcolor=\":\"];"
        "b [label=<<table><tr><td fixedsize='true' width='2' height='2'>"
        "<table><tr><td>wide</td></tr></table></td></tr></table>>];"
        "c [label=<<table><tr><td><table><tr><td></td><vr/><td></td><vr/><td>"
        "<table style='dashed'><tr><td></td></tr></table></td></tr></table></td></tr></table>>];"
        "d [style=filled, fillcolor=\"red;x:blue\"];"
        "e [label=<<table BGCOLOR='red;:blue'><tr><td>x</td></tr></table>>];"
        "f [shape=diamond, width=2] }");
    for (int i = 0; i < graph->n_nodes; i++)
        g_assert_cmpfloat(graph->appearance->node_size[i].x, >=, 54);
    g_assert_cmpfloat(graph->appearance->node_size[5].x, ==, 144);
}

static void test_keys_and_strict_graphs(void)
{
    g_autoptr(SpreadGraph) keyed =
        read_valid("graph { a -- b [key=k]; b:n -- a [key=k, color=red]; a -- b [key=l]; a -- b }");
    g_assert_cmpint(keyed->n_edges, ==, 3);
    g_assert_cmpstr(spread_attributes_get(keyed->edge_attributes, 0, "color"), ==, "red");
    g_assert_cmpstr(spread_attributes_get(keyed->edge_attributes, 0, "headport"), ==, "n");

    g_autoptr(SpreadGraph) strict =
        read_valid("strict digraph { a -> b; b -> a; a -> a; { a -> b } a -> b [key=k] }");
    g_assert_cmpint(strict->n_edges, ==, 3);
    g_assert_cmpint(strict->edge_subgraph[0], ==, 0);
    g_assert_null(spread_attributes_get(strict->edge_attributes, 0, "key"));
}

static void test_views_round_trip(void)
{
    g_autoptr(SpreadGraph) graph =
        read_valid("digraph { node [shape=box]; edge [color=red]; subgraph cluster_gone { a }"
                   "subgraph cluster_kept { label=K; b [label=<<b>B</b>>]; c [shape=circle]; b -> "
                   "c [weight=2] }"
                   "a -> b; c -> d [color=blue]; b -> d [weight=3] }");
    g_autoptr(SpreadGraph) view = spread_graph_filter(graph, (guint8[]){0, 1, 1, 1}, NULL);
    g_autoptr(SpreadGraph) again = round_trip(view);
    const SpreadEdge edges[] = {{0, 1}, {1, 2}, {0, 2}};
    const double weights[] = {2, 1, 3};
    g_assert_cmpint(again->n_nodes, ==, 3);
    g_assert_cmpstr(again->node_names[0], ==, "b");
    g_assert_cmpmem(again->edges, again->n_edges * sizeof(SpreadEdge), edges, sizeof edges);
    g_assert_cmpmem(again->edge_weight, sizeof weights, weights, sizeof weights);
    g_assert_true(spread_attributes_is_html(again->node_attributes, 0, "label"));
    g_assert_cmpstr(spread_attributes_get(again->node_attributes, 1, "shape"), ==, "circle");
    g_assert_cmpstr(spread_attributes_get(again->node_attributes, 2, "shape"), ==, "box");
    g_assert_cmpstr(spread_attributes_get(again->edge_attributes, 0, "color"), ==, "red");
    g_assert_cmpstr(spread_attributes_get(again->edge_attributes, 1, "color"), ==, "blue");
    g_assert_cmpint(again->n_subgraphs, ==, 1);
    g_assert_cmpstr(again->subgraphs[0].name, ==, "cluster_kept");
    g_assert_cmpint(again->subgraphs[0].n_nodes, ==, 2);
    g_assert_cmpint(again->edge_subgraph[0], ==, 0);
    g_assert_cmpmem(again->appearance->node_size, 3 * sizeof(SpreadPoint),
                    &graph->appearance->node_size[1], 3 * sizeof(SpreadPoint));

    g_autoptr(SpreadGraph) collapsed =
        spread_graph_collapse(graph, (int[]){-1, 0, 0, -1}, 1, (const char *[]){"group"});
    g_autoptr(SpreadGraph) merged = round_trip(collapsed);
    g_assert_cmpint(merged->n_edges, ==, 2);
    g_assert_cmpfloat(merged->edge_weight[1], ==, 4);
}

static void test_cancelling(void)
{
    const char *text = "graph { a -- b [color=red] }";
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SpreadInput) input = spread_input_new("test", text, strlen(text), NULL, NULL);
    input->cancellable = cancellable;
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    g_assert_null(spread_dot_reader.read(input, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_autoptr(SpreadGraph) next = read_valid(text);
    g_assert_cmpint(next->n_edges, ==, 1);
}

static gpointer read_repeatedly(gpointer data)
{
    for (int k = 0; k < 20; k++) {
        g_autoptr(SpreadGraph) graph = read_valid("digraph { a -> {b c} [label=x] }");
        g_assert_cmpint(graph->n_edges, ==, 2);
    }
    return NULL;
}

static void test_threads(void)
{
    GThread *other = g_thread_new("reader", read_repeatedly, NULL);
    read_repeatedly(NULL);
    g_thread_join(other);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dot/structure", test_structure);
    g_test_add_func("/dot/layout", test_layout);
    g_test_add_func("/dot/messages", test_messages);
    g_test_add_func("/dot/no-state-between-files", test_no_state_between_files);
    g_test_add_func("/dot/several-graphs", test_several_graphs);
    g_test_add_func("/dot/long-chains", test_long_chains);
    g_test_add_func("/dot/limits", test_limits);
    g_test_add_func("/dot/special-strings-round-trip", test_special_strings_round_trip);
    g_test_add_func("/dot/other-formats-round-trip-as-dots", test_other_formats_round_trip_as_dots);
    g_test_add_func("/dot/latin1", test_latin1);
    g_test_add_func("/dot/dots-or-boxes", test_dots_or_boxes);
    g_test_add_func("/dot/sizes", test_sizes);
    g_test_add_func("/dot/extreme-values", test_extreme_values);
    g_test_add_func("/dot/what-crashes-graphviz", test_what_crashes_graphviz);
    g_test_add_func("/dot/keys-and-strict-graphs", test_keys_and_strict_graphs);
    g_test_add_func("/dot/views-round-trip", test_views_round_trip);
    g_test_add_func("/dot/cancelling", test_cancelling);
    g_test_add_func("/dot/threads", test_threads);
    return g_test_run();
}
