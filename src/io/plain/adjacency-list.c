/* Lines of a node and its neighbours: "a: b c", "a: [b, c]", or NetworkX's "a b c". NetworkX's
 * multi-line form has a line "a 2", and then a line "b {…}" for each neighbour. */
#include "io/network/arcs.h"
#include "io/plain/plain.h"

#include <glib/gi18n.h>

#define NETWORKX_HEADER "#[^\\n]*\\n# GMT "

typedef struct {
    SpreadNetwork *network;
    GArray *arcs;
    const char *line;
} Parser;

static void add_arc(Parser *parser, int tail, SpreadSlice head)
{
    SpreadArc arc = {tail, spread_network_node_of_slice(parser->network, head), 1};
    g_array_append_val(parser->arcs, arc);
}

static gboolean read_colon_line(Parser *parser, GError **error)
{
    const char *colon = parser->line + strcspn(parser->line, ":\n");
    if (*colon != ':')
        return spread_input_fail(parser->network->input, parser->line, error,
                                 _("this line has no colon after its node"));
    int tail = spread_network_node_of_slice(
        parser->network, spread_slice_trimmed((SpreadSlice){parser->line, colon}));
    const char *ends = colon[strcspn(colon, ",\n")] == ',' ? ",[]\n" : " \t[]\n";
    for (const char *c = colon + 1; *(c += strspn(c, " \t,[]")) && *c != '\n';) {
        SpreadSlice head = {c, c + strcspn(c, ends)};
        add_arc(parser, tail, spread_slice_trimmed(head));
        c = head.end;
    }
    return TRUE;
}

static gboolean read_plain_line(Parser *parser, GError **error)
{
    const char *c = parser->line;
    int tail = spread_network_node_of_slice(parser->network, spread_next_word(&c));
    for (SpreadSlice head; head = spread_next_word(&c), head.end > head.start;)
        add_arc(parser, tail, head);
    return TRUE;
}

static gboolean read_several_lines(Parser *parser, GError **error)
{
    const SpreadInput *input = parser->network->input;
    const char *c = parser->line;
    int tail = spread_network_node_of_slice(parser->network, spread_next_word(&c));
    gint64 degree = spread_parse_count(spread_next_word(&c));
    if (degree < 0)
        return spread_input_fail(input, parser->line, error,
                                 _("expected a node and the number of its neighbours"));
    for (; degree > 0; degree--) {
        c = parser->line = spread_skip_comments(spread_next_line(parser->line), "#");
        if (!*c)
            return spread_input_fail(input, c, error, _("the list of neighbours is cut short"));
        add_arc(parser, tail, spread_next_word(&c));
    }
    return TRUE;
}

static gboolean has_colons(const SpreadInput *input)
{
    return spread_input_matches(input,
                                "\\s*(#[^\\n]*\\n\\s*)*+([^\\s:,;#%\"]+ ?:( [^\\n:]*)?\\n\\s*){2}"
                                "([^\\s:,;#%\"]+ ?:|#|\\z)");
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(SpreadArc));
    gboolean (*read_line)(Parser *, GError **) = has_colons(input)           ? read_colon_line
                                                 : strstr(input->text, " {") ? read_several_lines
                                                                             : read_plain_line;
    for (Parser parser = {network, arcs, input->text};
         *(parser.line = spread_skip_comments(parser.line, "#"));
         parser.line = spread_next_line(parser.line)) {
        if (!read_line(&parser, error) || !spread_network_check(network, parser.line, error))
            return FALSE;
    }

    /* NetworkX lists an undirected edge once, and does not say which kind of graph it wrote. */
    gboolean directed = FALSE;
    if (read_line == read_colon_line)
        directed = spread_arcs_add_to_network(arcs, FALSE, network);
    else
        spread_arcs_add_undirected(arcs, FALSE, network);
    network->source_format = SPREAD_SOURCE_EDGE_LIST;
    spread_network_summarise(network, TRUE,
                             directed ? _("read as an adjacency list, with edges from each line’s "
                                          "first node to the others")
                                      : _("read as an adjacency list"));
    spread_input_check_last_line(input);
    return spread_network_check(network, NULL, error);
}

static gboolean recognises(const SpreadInput *input)
{
    return spread_input_has_suffix(input, ".adjlist") ||
           spread_input_matches(input, NETWORKX_HEADER) || has_colons(input);
}

const SpreadReader spread_adjacency_list_reader = {recognises, .parse = parse};
