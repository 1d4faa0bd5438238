/* KONECT's "out." files: "% sym|asym|bip WEIGHTS", perhaps "% edges nodes nodes", and then lines
 * of two nodes, a weight and a time. The two sides of a bipartite graph are numbered separately,
 * so their nodes are named as a rectangular matrix's are: r1 … and c1 …. */
#include "io/network/builder.h"
#include "io/plain/plain.h"

#include <glib/gi18n.h>

static int find_node(SpreadNetwork *network, SpreadSlice word, gboolean bipartite, int side)
{
    if (!bipartite)
        return spread_network_node_of_slice(network, word);
    int n_before = spread_network_n_nodes(network);
    g_autofree char *name =
        g_strdup_printf("%c%.*s", "rc"[side], (int)spread_slice_length(word), word.start);
    int node = spread_network_node(network, name);
    if (node == n_before)
        spread_network_set(network, spread_node_element(node), "bipartite", side ? "1" : "0",
                           SPREAD_VALUE_INTEGER);
    return node;
}

/* -1 if the second line gives none. */
static gint64 announced_edges(const SpreadInput *input)
{
    const char *c = spread_next_line(input->text + strspn(input->text, " \t\n"));
    if (*c++ != '%')
        return -1;
    gint64 count = spread_parse_count(spread_next_word(&c));
    return spread_parse_count(spread_next_word(&c)) >= 0 ? count : -1;
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    gboolean bipartite = spread_input_matches(input, "\\s*%\\s*bip");
    network->directed = spread_input_matches(input, "\\s*%\\s*asym");
    network->source_format = SPREAD_SOURCE_EDGE_LIST;
    const char *line = input->text;
    for (; *(line = spread_skip_comments(line, "%")); line = spread_next_line(line)) {
        const char *c = line;
        SpreadSlice source = spread_next_word(&c);
        SpreadSlice target = spread_next_word(&c);
        if (target.start == target.end)
            return spread_input_fail(input, line, error,
                                     _("an edge needs two nodes, and this line has fewer"));
        int tail = find_node(network, source, bipartite, 0);
        int head = find_node(network, target, bipartite, 1);
        SpreadElement edge = spread_network_add_edge(network, tail, head, network->directed);
        spread_network_set_untyped(network, edge, "weight", spread_next_word(&c));
        spread_network_set_untyped(network, edge, "time", spread_next_word(&c));
        if (!spread_network_check(network, line, error))
            return FALSE;
    }
    gint64 m = announced_edges(input);
    if (network->edges->len == 0)
        return spread_network_count_graphs(network, 0, error);
    if (network->edges->len < m)
        return spread_input_fail(input, line, error, _("the file ends after edge %d of %d"),
                                 (int)network->edges->len, (int)MIN(m, G_MAXINT));
    spread_input_check_last_line(input);
    spread_network_summarise(network, bipartite,
                             bipartite ? _("read as a bipartite KONECT graph, with the nodes r1… "
                                           "and c1… for its two columns")
                                       : _("read as a KONECT graph"));
    return TRUE;
}

static gboolean recognises(const SpreadInput *input)
{
    return spread_input_matches(input, "\\s*% *(bip\\b|a?sym +[a-z]+ *\\n)");
}

const SpreadReader spread_konect_reader = {recognises, .parse = parse};
