/* A libFuzzer target for each reader; FUZZ_READER names one, and build-aux/fuzz runs them. */
#include "io/read.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* An input format; or NULL for "any", which leaves the choice to format detection. */
static const char *chosen_format(void)
{
    const char *name = g_getenv("FUZZ_READER");
    return g_strcmp0(name, "any") == 0 ? NULL : name;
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
    SpreadReadOptions options = {
        .weights = (size & 1) != 0, .fan_out_nodes = (size & 2) != 0, .format = chosen_format()};
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadInput) input = spread_input_new("fuzz", data, size, &options, &error);
    g_autoptr(SpreadGraph) graph = input ? spread_read_input(input, &error) : NULL;
    if (graph) {
        g_assert_no_error(error);
        check_graph(graph);
    } else {
        g_assert_true(error && g_str_has_prefix(error->message, "fuzz"));
    }
    return 0;
}
