/* A libFuzzer target for each reader; FUZZ_READER names one, and build-aux/fuzz runs them. */
#include "io/circuit/circuit.h"
#include "io/dot/dot.h"
#include "io/edge-list/edge-list.h"
#include "io/matrix/matrix.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Decompression, decoding and format detection, with whichever reader they lead to. */
static const SpreadReader any_reader = {NULL, spread_read_input};

static const struct {
    const char *name;
    const SpreadReader *reader;
} targets[] = {
    {"any", &any_reader},
    {"matrix", &spread_matrix_reader},
    {"edge-list", &spread_edge_list_reader},
    {"bench", &spread_bench_reader},
    {"blif", &spread_blif_reader},
    {"hmetis", &spread_hmetis_reader},
    {"dot", &spread_dot_reader},
};

static const SpreadReader *chosen_reader(void)
{
    for (gsize k = 0; k < G_N_ELEMENTS(targets); k++) {
        if (g_strcmp0(g_getenv("FUZZ_READER"), targets[k].name) == 0)
            return targets[k].reader;
    }
    g_assert_not_reached();
}

static void check_graph(const SpreadGraph *graph)
{
    for (int e = 0; e < graph->n_edges; e++) {
        g_assert_cmpuint(graph->edges[e].tail, <, graph->n_nodes);
        g_assert_cmpuint(graph->edges[e].head, <, graph->n_nodes);
        g_assert_true(!graph->edge_weight || graph->edge_weight[e] >= 0);
    }
    for (int i = 0; graph->node_names && i < graph->n_nodes; i++)
        g_assert_true(g_utf8_validate(graph->node_names[i], -1, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const SpreadReader *reader = chosen_reader();
    SpreadReadOptions options = {.weights = (size & 1) != 0, .fan_out_nodes = (size & 2) != 0};
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadInput) input = spread_input_new("fuzz", data, size, &options, &error);
    if (input && reader->recognises && !reader->recognises(input))
        return 0;
    g_autoptr(SpreadGraph) graph = input ? reader->read(input, &error) : NULL;
    if (graph) {
        g_assert_no_error(error);
        check_graph(graph);
    } else {
        g_assert_true(error && g_str_has_prefix(error->message, "fuzz:"));
    }
    return 0;
}
