#include "io/network/builder.h"

#include "core/memory-needs.h"
#include "io/network/values.h"

#include <glib/gi18n.h>

#define CANCEL_CHECK_INTERVAL 16384

SpreadNetwork *spread_network_new(SpreadInput *input)
{
    SpreadNetwork *network = g_new(SpreadNetwork, 1);
    *network = (SpreadNetwork){
        .input = input,
        .interpretation = spread_interpretation_new(),
        .source_format = SPREAD_SOURCE_NETWORK,
        .weights = g_array_new(FALSE, FALSE, sizeof(double)),
        .nodes = spread_name_table_new(),
        .edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge)),
        .edge_is_directed = g_array_new(FALSE, FALSE, sizeof(guint8)),
        .memberships = g_array_new(FALSE, FALSE, sizeof(SpreadMembership)),
        .strings = g_string_chunk_new(1 << 16),
        .n_graphs = 1,
        .is_declared = g_byte_array_new(),
    };
    for (int domain = 0; domain < SPREAD_N_DOMAINS; domain++)
        network->values[domain] = g_array_new(FALSE, FALSE, sizeof(SpreadNetworkValue));
    return network;
}

void spread_network_free(SpreadNetwork *network)
{
    spread_interpretation_free(network->interpretation);
    spread_name_table_clear(&network->nodes);
    g_array_unref(network->weights);
    g_array_unref(network->edges);
    g_array_unref(network->edge_is_directed);
    g_array_unref(network->memberships);
    for (int domain = 0; domain < SPREAD_N_DOMAINS; domain++)
        g_array_unref(network->values[domain]);
    g_string_chunk_free(network->strings);
    g_byte_array_unref(network->is_declared);
    g_free(network);
}

int spread_network_node(SpreadNetwork *network, const char *id)
{
    return spread_name_table_intern(&network->nodes, id);
}

int spread_network_node_of_slice(SpreadNetwork *network, SpreadSlice id)
{
    g_autofree char *text = spread_slice_dup(id);
    return spread_network_node(network, text);
}

SpreadElement spread_network_declare_node(SpreadNetwork *network, const char *id,
                                          const char *position)
{
    int node = spread_network_node(network, id);
    while (network->is_declared->len <= (guint)node)
        g_byte_array_append(network->is_declared, &(guint8){FALSE}, 1);
    if (network->is_declared->data[node] && !network->has_redeclaration) {
        network->has_redeclaration = TRUE;
        network->redeclaration = position;
    }
    network->is_declared->data[node] = TRUE;
    return spread_node_element(node);
}

static gboolean fail_too_large(SpreadNetwork *network, const char *position, GError **error)
{
    return spread_input_fail(network->input, position, error,
                             _("the graph is over the limit of %d nodes or %d edges"),
                             SPREAD_MAX_NODES, SPREAD_MAX_EDGES);
}

gboolean spread_network_number_nodes(SpreadNetwork *network, int first, gint64 count,
                                     const char *position, GError **error)
{
    if (count > SPREAD_MAX_NODES)
        return fail_too_large(network, position, error);
    for (int k = 0; k < count; k++) {
        char id[16];
        g_snprintf(id, sizeof id, "%d", first + k);
        spread_network_node(network, id);
        if (!spread_network_check(network, position, error))
            return FALSE;
    }
    return TRUE;
}

SpreadElement spread_network_add_edge(SpreadNetwork *network, int tail, int head, gboolean directed)
{
    SpreadEdge edge = {tail, head};
    guint8 flag = directed != FALSE;
    g_array_append_val(network->edges, edge);
    g_array_append_val(network->edge_is_directed, flag);
    return (SpreadElement){SPREAD_DOMAIN_EDGE, (int)network->edges->len - 1};
}

void spread_network_nest(SpreadNetwork *network, int node, int group)
{
    SpreadMembership membership = {node, group};
    g_array_append_val(network->memberships, membership);
}

void spread_network_set(SpreadNetwork *network, SpreadElement element, const char *name,
                        const char *text, SpreadValueType type)
{
    if (!text)
        return;
    char *copy = g_string_chunk_insert(network->strings, text);
    SpreadNetworkValue value = {g_string_chunk_insert_const(network->strings, name), copy,
                                element.index, type};
    if (type != SPREAD_VALUE_TEXT) {
        g_autofree char *normal = spread_value_normalise(g_strstrip(copy), &value.type);
        if (!*copy)
            return;
        if (normal)
            value.text = g_string_chunk_insert(network->strings, normal);
    }
    g_array_append_val(network->values[element.domain], value);
}

void spread_network_set_untyped(SpreadNetwork *network, SpreadElement element, const char *name,
                                SpreadSlice text)
{
    if (text.start == text.end)
        return;
    const char *copy =
        g_string_chunk_insert_len(network->strings, text.start, text.end - text.start);
    SpreadNetworkValue value = {g_string_chunk_insert_const(network->strings, name), copy,
                                element.index, spread_value_infer_type(copy)};
    g_array_append_val(network->values[element.domain], value);
}

/* A value takes about as much as an edge. */
static gboolean check_memory(const SpreadNetwork *network, GError **error)
{
    double n_items = (double)network->edges->len + network->values[SPREAD_DOMAIN_NODE]->len +
                     network->values[SPREAD_DOMAIN_EDGE]->len;
    return spread_need_check(SPREAD_NEED_NETWORK, network->nodes.names->len, n_items,
                             network->input->name, error);
}

gboolean spread_network_check(SpreadNetwork *network, const char *position, GError **error)
{
    if (network->edges->len > SPREAD_MAX_EDGES || network->nodes.names->len > SPREAD_MAX_NODES)
        return fail_too_large(network, position, error);
    return network->n_checks++ % CANCEL_CHECK_INTERVAL != 0 ||
           (!g_cancellable_set_error_if_cancelled(network->input->cancellable, error) &&
            check_memory(network, error));
}

gboolean spread_network_count_graphs(SpreadNetwork *network, int n_graphs, GError **error)
{
    SpreadInput *input = network->input;
    int number = input->options.graph_index + 1;
    network->n_graphs = n_graphs;
    if (n_graphs == 0)
        return spread_input_fail(input, input->text + input->length, error,
                                 _("the file contains no graph"));
    if (number > n_graphs)
        return spread_input_fail(input, NULL, error, _("there is no graph number %d in the file"),
                                 number);
    if (n_graphs > 1)
        spread_input_notice(input, NULL, _("the file has %d graphs, and this is number %d"),
                            n_graphs, number);
    return TRUE;
}

void spread_network_summarise(SpreadNetwork *network, gboolean announce, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(network->interpretation->summary);
    network->interpretation->summary = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    network->interpretation->is_announced = announce;
    if (announce)
        spread_input_notice(network->input, NULL, "%s", network->interpretation->summary);
}
