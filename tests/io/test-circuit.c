#include "core/error.h"
#include "io/circuit/circuit.h"
#include "support/support.h"

static const char counter[] = "# a one-bit counter\n"
                              "INPUT(enable)\n"
                              "OUTPUT(carry)\n"
                              "q = DFF(next)\n"
                              "next = XOR(enable, q)\n"
                              "carry = AND(enable, q)\n";

static SpreadGraph *read_named(const char *name, const char *text, gboolean fan_out_nodes,
                               GError **error)
{
    SpreadReadOptions options = {.fan_out_nodes = fan_out_nodes};
    g_autoptr(SpreadInput) input = spread_input_new(name, text, strlen(text), &options, NULL);
    return spread_read_input(input, error);
}

static SpreadGraph *read_valid(const char *name, const char *text)
{
    g_autoptr(GError) error = NULL;
    SpreadGraph *graph = read_named(name, text, FALSE, &error);
    g_assert_no_error(error);
    g_assert_cmpint(graph->source->format, ==, SPREAD_SOURCE_CIRCUIT);
    return graph;
}

static void append_name(GString *out, const SpreadGraph *graph, int node, const char *after)
{
    SpreadNameBuffer buffer;
    g_string_append_printf(out, "%s%s", spread_graph_node_name(graph, node, &buffer), after);
}

static void assert_edges(const SpreadGraph *graph, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int e = 0; e < graph->n_edges; e++) {
        append_name(text, graph, graph->edges[e].tail, ">");
        append_name(text, graph, graph->edges[e].head, " ");
    }
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

static void assert_nets(const SpreadGraph *graph, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const SpreadNets *nets = &graph->nets;
    for (int net = 0; net < nets->n; net++) {
        for (int k = nets->start[net]; k < nets->start[net + 1]; k++)
            append_name(text, graph, nets->pins[k], k + 1 < nets->start[net + 1] ? "," : " ");
    }
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

static void assert_notice(const SpreadGraph *graph, const char *beginning)
{
    g_assert_cmpuint(graph->source->notices->len, ==, 1);
    g_autofree char *found = g_strndup(graph->source->notices->pdata[0], strlen(beginning));
    g_assert_cmpstr(found, ==, beginning);
}

static void test_bench_cuts_flip_flops(void)
{
    g_autoptr(SpreadGraph) graph = read_valid("test", counter);
    assert_edges(graph, "next>q_d enable>next q>next enable>carry q>carry");
    assert_nets(graph, "enable,next,carry q,next,carry next,q_d");
    g_assert_true(graph->directed);
    g_assert_nonnull(graph->appearance->node_size);
    g_assert_cmpuint(graph->source->notices->len, ==, 0);
    g_assert_cmpstr(spread_attributes_get(graph->node_attributes, 1, "gate"), ==, "AND");
    g_assert_cmpstr(spread_attributes_get(graph->node_attributes, 1, "output"), ==, "true");
}

static void test_bench_spellings(void)
{
    g_autoptr(SpreadGraph) graph = read_valid(
        "test", "input ( a ) # first\nz = nand (a ,\n  one)\none = vdd\ny = LUT 0x8 ( a, a )");
    assert_edges(graph, "a>z one>z a>y a>y");
    assert_nets(graph, "a,z,y one,z");
}

static void test_added_names_are_unique(void)
{
    g_autoptr(SpreadGraph) graph = read_valid("test", "INPUT(q_d)\nq = DFF(q_d)\n");
    assert_edges(graph, "q_d>q_d_");
}

static void test_fan_out_nodes(void)
{
    g_autoptr(SpreadGraph) graph = read_named("test", counter, TRUE, NULL);
    assert_edges(graph, "next>q_d enable_fan>next q_fan>next enable_fan>carry q_fan>carry "
                        "enable>enable_fan q>q_fan");
    assert_nets(graph, "enable,next,carry q,next,carry next,q_d");
}

static void test_undefined_signal_is_named(void)
{
    g_autoptr(SpreadGraph) graph = read_valid("test", "INPUT(a)\n\nz = OR(a, ghost)\n");
    assert_edges(graph, "a>z ghost>z");
    assert_notice(graph, "test:3: the signal “ghost” is used but never defined");
}

static void test_blif(void)
{
    g_autoptr(SpreadGraph) graph =
        read_valid("test", "# comment\n.model counter\n.inputs a \\\n b\\\n clk\n.outputs z\n"
                           ".latch z q re clk 0\n.names a b q z # majority\n11- 1\n-11 1\n"
                           ".names one\n1\n.gate inv A=one Y=zero\n"
                           ".exdc\n.names a z\n1 1\n.end\n");
    assert_edges(graph, "z>q_d a>z b>z q>z one>zero");
    g_assert_cmpstr(graph->name, ==, "counter");
    g_assert_cmpuint(graph->source->notices->len, ==, 0);
}

static void test_blif_instances(void)
{
    g_autoptr(SpreadGraph) known =
        read_valid("test", ".model top\n.inputs a b\n.subckt half s=u x=a c=v y=b\n.end\n"
                           ".model half\n.inputs x y\n.outputs s c\n.blackbox\n.end\n");
    assert_edges(known, "a>u b>u a>v b>v");
    assert_notice(known, "test: the file has 2 models");

    g_autoptr(SpreadGraph) unknown =
        read_valid("test", ".model top\n.inputs a\n.subckt $not A=a Y=z\n.end\n");
    assert_edges(unknown, "a>z");
    assert_notice(unknown, "test:3: the file has no model “$not”");
}

static void test_clique_model(void)
{
    g_autoptr(SpreadGraph) graph = read_valid("test", "% nets\n3 5\n1 2 3\n2 1\n4 4\n");
    assert_edges(graph, "1>2 1>3 2>3");
    assert_nets(graph, "1,2,3 2,1 4");
    g_assert_cmpint(graph->n_nodes, ==, 5);
    g_assert_cmpfloat(graph->edge_weight[0], ==, 1.5);
    g_assert_cmpfloat(graph->edge_weight[2], ==, 0.5);
}

static void test_hmetis_weights(void)
{
    g_autoptr(SpreadGraph) graph = read_valid("test", "1 3 11\n6 1 2 3\n7\n8\n9\n");
    assert_nets(graph, "1,2,3");
    g_assert_cmpfloat(graph->edge_weight[0], ==, 3);
    g_assert_cmpstr(spread_attributes_get(graph->node_attributes, 2, "area"), ==, "9");
}

static void test_huge_net_is_a_star(void)
{
    g_autoptr(GString) text = g_string_new("1 1000\n");
    for (int i = 1; i <= 1000; i++)
        g_string_append_printf(text, "%d ", i);
    g_autoptr(SpreadGraph) graph = read_valid("test", text->str);
    g_assert_cmpint(graph->n_edges, ==, 999);
    assert_notice(graph, "test: 1 net of more than 256 nodes");
}

static void test_name_decides_format(void)
{
    const char *text = "2 3\n1 2\n2 3\n";
    g_autoptr(SpreadGraph) list = read_named("test", text, FALSE, NULL);
    g_assert_cmpint(list->source->format, ==, SPREAD_SOURCE_EDGE_LIST);
    g_autoptr(SpreadGraph) circuit = read_valid("test.hgr", text);
    assert_notice(circuit, "test.hgr: read as a hypergraph because of its name");
}

static void test_errors_name_their_line(void)
{
    static const char *const cases[][2] = {
        {"INPUT(a)\nz = AND(a,", ":2: the file ends inside"},
        {"INPUT(a)\nz = AN", ":2: a gate such as"},
        {"INPUT(a)\nz = AND(a b)\n", ":2: “,” or “)” is missing"},
        {"INPUT(a)\nz = AND(a,,a)\n", ":2: a signal’s name is missing"},
        {"INPUT(a)\nq = DFF()\n", ":2: the gate has no input"},
        {"INPUT(a)\n\na = NOT(a)\n", ":3: the signal “a” is already defined on line 1"},
        {"INPUT(a)\nwire b\n", ":2: expected INPUT"},
        {".model m\n.inputs a b\n.names a b z\n1 1\n", ":4: a row of this table needs 2"},
        {".model m\n.inputs a\n11 1\n", ":3: expected a statement"},
        {"my circuit\nINPUT(a)\n", ":1: expected INPUT"},
        {"my circuit\n.model m\n", ":1: expected a statement"},
        {".model m\n.latch a\n", ":2: a latch needs"},
        {".model m\n.gate inv a\n", ":2: each pin"},
        {".model m\n.start_kiss\n", ":2: “.start_kiss” is not"},
        {".model m\n.inputs a\n.outputs z\n", ":3: the file ends before .end"},
        {"3 4\n1 2\n2 3 4\n", ":3: the file ends after 2 of its 3 nets"},
        {"1 2 10\n1 2\n5\n", ":3: the file ends after 1 of its 2 node weights"},
        {"1 4\n1 2\n2 3 4\n", ":3: there are more lines"},
        {"1 4\n0 2\n", ":2: node 0 is not between 1 and 4"},
        {"1 4\n1 2.5\n", ":2: expected a whole number"},
        {"1 4 7\n1 2\n", ":1: the first line must give"},
        {"1 2000000000\n1 2\n", ":1: there are more than"},
        {"99999999999 2\n1 2\n", ":1: a number is too large"},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_named("x.hgr", cases[k][0], FALSE, &error));
        g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_INPUT);
        g_autofree char *expected = g_strconcat("x.hgr", cases[k][1], NULL);
        g_autofree char *found = g_strndup(error->message, strlen(expected));
        g_assert_cmpstr(found, ==, expected);
    }
}

static void test_every_prefix_is_read_or_refused(void)
{
    const char *const texts[] = {counter, "2 3 11\n5 1 2\n6 1 2 3\n7\n8\n9\n",
                                 ".model m\n.inputs a \\\nb\n.mlatch d D=a Q=q c 0\n"
                                 ".names q b z\n1- 1\n.subckt s x=z y=w\n.end\n"};
    for (gsize k = 0; k < G_N_ELEMENTS(texts); k++) {
        for (gsize length = 1; length <= strlen(texts[k]); length++) {
            g_autofree char *text = g_strndup(texts[k], length);
            g_autoptr(GError) error = NULL;
            g_autoptr(SpreadGraph) graph = read_named("x.hgr", text, TRUE, &error);
            g_assert_true(graph ? !error : g_str_has_prefix(error->message, "x.hgr:"));
            g_assert_true(graph || texts[k][length]);
        }
    }
}

/* The sizes are those that the benchmarks' authors publish, with each flip-flop counted twice. */
static void test_public_circuits(void)
{
    static const struct {
        const char *name;
        int n_nodes, n_edges;
    } circuits[] = {
        {"circuits/c432.bench", 196, 336},
        {"circuits/s5378.bench", 2993 + 179, 4391},
        {"circuits/alu2.blif", 69, 307},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(circuits); k++) {
        g_autoptr(SpreadGraph) graph = test_read_corpus(circuits[k].name);
        if (!graph)
            return;
        g_assert_cmpint(graph->n_nodes, ==, circuits[k].n_nodes);
        g_assert_cmpint(graph->n_edges, ==, circuits[k].n_edges);
    }
    g_autoptr(SpreadGraph) ibm = test_read_corpus("circuits/ibm01.hgr");
    g_assert_cmpint(ibm->n_nodes, ==, 12752);
    g_assert_cmpint(ibm->nets.n, ==, 14111);
    g_assert_cmpint(ibm->nets.start[ibm->nets.n], ==, 50566);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/circuit/bench/cuts-flip-flops", test_bench_cuts_flip_flops);
    g_test_add_func("/circuit/bench/spellings", test_bench_spellings);
    g_test_add_func("/circuit/added-names-are-unique", test_added_names_are_unique);
    g_test_add_func("/circuit/fan-out-nodes", test_fan_out_nodes);
    g_test_add_func("/circuit/undefined-signal-is-named", test_undefined_signal_is_named);
    g_test_add_func("/circuit/blif/statements", test_blif);
    g_test_add_func("/circuit/blif/instances", test_blif_instances);
    g_test_add_func("/circuit/hmetis/clique-model", test_clique_model);
    g_test_add_func("/circuit/hmetis/weights", test_hmetis_weights);
    g_test_add_func("/circuit/hmetis/huge-net-is-a-star", test_huge_net_is_a_star);
    g_test_add_func("/circuit/hmetis/name-decides-format", test_name_decides_format);
    g_test_add_func("/circuit/errors-name-their-line", test_errors_name_their_line);
    g_test_add_func("/circuit/every-prefix", test_every_prefix_is_read_or_refused);
    g_test_add_func("/circuit/public", test_public_circuits);
    return g_test_run();
}
