#include "io/read.h"

#include "core/error.h"
#include "io/circuit/circuit.h"
#include "io/dot/dot.h"
#include "io/edge-list/edge-list.h"
#include "io/matrix/matrix.h"
#include "io/network/convert.h"
#include "io/network/network.h"
#include "io/plain/plain.h"
#include "io/unread-formats.h"
#include "style/resolve.h"

#include <glib/gi18n.h>

typedef struct {
    const char *name;
    const SpreadReader *reader;
    gboolean has_signature; /* otherwise a format that is not read may look like it */
} Format;

/* From the most distinctive to the least. */
static const Format formats[] = {
    {"graphml", &spread_graphml_reader, TRUE},
    {"gexf", &spread_gexf_reader, TRUE},
    {"json", &spread_json_reader, TRUE},
    {"dot", &spread_dot_reader, TRUE},
    {"gml", &spread_gml_reader, TRUE},
    {"matrix-market", &spread_matrix_reader, TRUE},
    {"harwell-boeing", &spread_harwell_boeing_reader, TRUE},
    {"pajek", &spread_pajek_reader, TRUE},
    {"konect", &spread_konect_reader, TRUE},
    {"dimacs", &spread_dimacs_reader, TRUE},
    {"bench", &spread_bench_reader},
    {"blif", &spread_blif_reader},
    {"sif", &spread_sif_reader},
    {"adjacency-list", &spread_adjacency_list_reader},
    {"arrow-list", &spread_arrow_list_reader},
    {"metis", &spread_metis_reader},
    {"hmetis", &spread_hmetis_reader},
    {NULL, &spread_bare_matrix_reader},
    {"adjacency-matrix", &spread_adjacency_matrix_reader},
    {"edge-list", &spread_edge_list_reader},
};

GStrv spread_read_format_names(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (gsize k = 0; k < G_N_ELEMENTS(formats); k++) {
        if (formats[k].name)
            g_strv_builder_add(names, formats[k].name);
    }
    return g_strv_builder_end(names);
}

static const Format *format_named(const char *name, GError **error)
{
    for (gsize k = 0; k < G_N_ELEMENTS(formats); k++) {
        if (g_strcmp0(formats[k].name, name) == 0)
            return &formats[k];
    }
    spread_fail(error, SPREAD_ERROR_USAGE, _("There is no input format “%s”"), name);
    return NULL;
}

static const Format *choose_format(const SpreadInput *input, GError **error)
{
    const SpreadReadOptions *options = &input->options;
    if (!input->text[strspn(input->text, " \t\n")]) {
        spread_input_fail(input, input->text, error, _("the file is empty"));
        return NULL;
    }
    if (options->format)
        return format_named(options->format, error);
    const Format *format = formats;
    for (; format->has_signature; format++) {
        if (format->reader->recognises(input))
            return format;
    }
    if (!spread_check_unread_formats(input, error))
        return NULL;
    if (options->source_column || options->target_column)
        return format_named("edge-list", error);
    while (format->reader->recognises && !format->reader->recognises(input))
        format++;
    return format;
}

static gboolean join_node_table(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    g_autoptr(SpreadInput) table =
        spread_input_open_path(input->options.nodes_path, NULL, input->cancellable, error);
    if (!table || !spread_node_table_parse(network, table, error))
        return FALSE;
    for (guint k = 0; k < table->notices->len; k++)
        g_ptr_array_add(input->notices, g_strdup(table->notices->pdata[k]));
    g_byte_array_set_size(network->is_declared, 0);
    return TRUE;
}

static SpreadGraph *read_network(const Format *format, SpreadInput *input, GError **error)
{
    g_autoptr(SpreadNetwork) network = spread_network_new(input);
    network->interpretation->format = format->name;
    if (!format->reader->parse(network, error))
        return NULL;
    spread_network_apply_names(network);
    return !input->options.nodes_path || join_node_table(network, error)
               ? spread_network_convert(network, error)
               : NULL;
}

/* For a graph that is complete already. Rows that name none of its nodes are left out. */
static gboolean add_node_attributes(SpreadGraph *graph, SpreadInput *input, GError **error)
{
    g_autoptr(SpreadNetwork) network = spread_network_new(input);
    g_autofree int *node_of = g_new(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadNameBuffer buffer;
        node_of[spread_network_node(network, spread_graph_node_name(graph, i, &buffer))] = i;
    }
    int n_named = spread_network_n_nodes(network);
    if (!join_node_table(network, error))
        return FALSE;
    if (!graph->node_attributes)
        graph->node_attributes = spread_attributes_new(graph->n_nodes);
    const GArray *values = network->values[SPREAD_DOMAIN_NODE];
    for (guint k = 0; k < values->len; k++) {
        const SpreadNetworkValue *value = &g_array_index(values, SpreadNetworkValue, k);
        if (value->index < n_named)
            spread_network_store_value(graph->node_attributes, node_of[value->index], value);
    }
    g_ptr_array_set_size(graph->source->notices, 0);
    return spread_style_resolve(
        graph, spread_graph_has_boxes(graph) ? SPREAD_STYLE_BOXES : SPREAD_STYLE_DOTS,
        input->cancellable, error);
}

static void notice_unused_options(const Format *format, SpreadInput *input)
{
    const SpreadReadOptions *options = &input->options;
    if (!format->reader->parse && options->direction != SPREAD_READ_AS_DECLARED)
        spread_input_notice(input, NULL,
                            _("--directed and --undirected have no effect on this format"));
    if (format->reader != &spread_edge_list_reader &&
        (options->source_column || options->target_column))
        spread_input_notice(input, NULL,
                            _("--source-column and --target-column have no effect on this format"));
}

SpreadGraph *spread_read_input(SpreadInput *input, GError **error)
{
    const Format *format = choose_format(input, error);
    if (!format)
        return NULL;
    const SpreadReader *reader = format->reader;
    g_autoptr(SpreadGraph) graph =
        reader->parse ? read_network(format, input, error) : reader->read(input, error);
    if (!graph ||
        (!reader->parse && input->options.nodes_path && !add_node_attributes(graph, input, error)))
        return NULL;
    if (input->coordinates && graph->source->format == SPREAD_SOURCE_MATRIX)
        spread_matrix_add_coordinates(graph, input);
    notice_unused_options(format, input);

    /* The notices that style/ added to the graph come last, and get the file's name. */
    GPtrArray *notices = graph->source->notices;
    for (guint k = 0; k < notices->len; k++)
        spread_input_notice(input, NULL, "%s", (const char *)notices->pdata[k]);
    g_ptr_array_unref(notices);
    graph->source->notices = g_ptr_array_ref(input->notices);
    if (!graph->source->text)
        graph->source->text = g_bytes_ref(input->bytes);
    return g_steal_pointer(&graph);
}

SpreadGraph *spread_read_file(GFile *file, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadInput) input = spread_input_open(file, NULL, options, cancellable, error);
    return input ? spread_read_input(input, error) : NULL;
}

SpreadGraph *spread_read_path(const char *path, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadInput) input = spread_input_open_path(path, options, cancellable, error);
    return input ? spread_read_input(input, error) : NULL;
}
