/* METIS and Chaco graphs: "nodes edges [format [weights per node]]", and then a line of neighbours
 * for each node, which may be empty. */
#include "io/network/arcs.h"
#include "io/plain/plain.h"

#include <glib/gi18n.h>

/* Lines of an edge list have up to this many numbers. */
#define MAX_TABLE_COLUMNS 4

/* The second is Chaco's. */
#define COMMENT_MARKERS "%#"

typedef struct {
    const SpreadInput *input;
    SpreadNetwork *network; /* NULL when the file is only being checked */
    const char *header, *line;
    gint64 n, m;
    gboolean has_sizes, has_edge_weights;
    gint64 n_node_weights;
    GArray *arcs;
} Parser;

/* Finding the line of a message takes time, so format detection skips it. */
#define FAIL(parser, error, ...)                                                                   \
    ((error) ? spread_input_fail((parser)->input, (parser)->line, error, __VA_ARGS__) : FALSE)

static gboolean read_header(Parser *parser, GError **error)
{
    const char *c = parser->header = parser->line =
        spread_skip_comments(parser->input->text, COMMENT_MARKERS);
    gint64 fields[4] = {-1, -1, 0, 1};
    int n_fields = spread_count_words(c);
    gboolean valid = n_fields >= 2 && n_fields <= 4;
    for (int k = 0; valid && k < n_fields; k++) {
        fields[k] = spread_parse_count(spread_next_word(&c));
        valid = fields[k] >= 0;
    }
    gint64 format = fields[2];
    if (!valid || format > 111 || format % 10 > 1 || format / 10 % 10 > 1)
        return FAIL(
            parser, error,
            _("the first line must give the nodes, the edges and perhaps a format such as 11"));
    parser->n = fields[0];
    parser->m = fields[1];
    parser->has_sizes = format >= 100;
    parser->n_node_weights = format / 10 % 10 * fields[3];
    parser->has_edge_weights = format % 10 != 0;
    return parser->n <= SPREAD_MAX_NODES ||
           FAIL(parser, error, _("there are more than %d nodes"), SPREAD_MAX_NODES);
}

static gboolean read_node_values(Parser *parser, int node, const char **c, GError **error)
{
    for (gint64 k = parser->has_sizes ? -1 : 0; k < parser->n_node_weights; k++) {
        SpreadSlice word = spread_next_word(c);
        if (spread_parse_count(word) < 0)
            return FAIL(parser, error, _("this node’s weight is missing"));
        g_autofree char *name = k < 0    ? g_strdup("vsize")
                                : k == 0 ? g_strdup("weight")
                                         : g_strdup_printf("weight%d", (int)k + 1);
        if (parser->network)
            spread_network_set_untyped(parser->network, spread_node_element(node), name, word);
    }
    return TRUE;
}

static gboolean read_neighbours(Parser *parser, int node, const char *c, GError **error)
{
    for (SpreadSlice word; word = spread_next_word(&c), word.end > word.start;) {
        gint64 neighbour = spread_parse_count(word);
        if (neighbour < 1 || neighbour > parser->n)
            return FAIL(parser, error, _("“%.*s” is not a node from 1 to %d"), SPREAD_QUOTED(word),
                        (int)parser->n);
        SpreadArc arc = {node, (int)neighbour - 1, 1};
        if (parser->has_edge_weights) {
            word = spread_next_word(&c);
            arc.weight = spread_is_number(word) ? spread_parse_number(word) : NAN;
            if (!isfinite(arc.weight))
                return FAIL(parser, error, _("an edge’s weight is missing"));
        }
        g_array_append_val(parser->arcs, arc);
    }
    return TRUE;
}

static gboolean read_body(Parser *parser, GError **error)
{
    const char *line = spread_next_line(parser->header);
    int node = 0;
    for (; *line && node < parser->n; line = spread_next_line(line)) {
        const char *c = parser->line = line;
        if (strchr(COMMENT_MARKERS, *line))
            continue;
        if (!read_node_values(parser, node, &c, error) ||
            !read_neighbours(parser, node++, c, error))
            return FALSE;
    }
    /* An editor may have removed the empty line of a last node with no edges. */
    if (node < parser->n - 1 || (node < parser->n && parser->arcs->len != 2 * parser->m))
        return FAIL(parser, error, _("the file ends after node %d of %d"), node, (int)parser->n);
    line = spread_skip_comments(line, COMMENT_MARKERS);
    if (*line) {
        parser->line = line;
        return FAIL(parser, error, _("there are more lines than the first line announces"));
    }
    if (parser->arcs->len != 2 * parser->m)
        return FAIL(
            parser, error,
            _("the lines list %u neighbours, which is not twice the edges of the first line"),
            parser->arcs->len);
    return spread_arcs_are_symmetric(parser->arcs) ||
           FAIL(parser, error, _("not every edge is listed from both its ends"));
}

static gboolean has_table_shape(const Parser *parser)
{
    int width = -1;
    for (const char *line = spread_next_line(parser->header);
         *(line = spread_skip_comments(line, COMMENT_MARKERS)); line = spread_next_line(line)) {
        int n_words = spread_count_words(line);
        if (n_words < 2 || n_words > MAX_TABLE_COLUMNS || (width >= 0 && n_words != width))
            return FALSE;
        width = n_words;
    }
    return TRUE;
}

/* The format has no signature, so the whole file must fit its header. The name keeps a damaged
 * file from being read as something else. */
static gboolean recognises(const SpreadInput *input)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(SpreadArc));
    Parser parser = {input, .arcs = arcs};
    if (spread_input_has_suffix(input, ".hgr") || !read_header(&parser, NULL))
        return FALSE;
    gboolean is_named = spread_input_has_suffix(input, ".graph");
    if (spread_input_has_suffix(input, ".metis"))
        return TRUE;
    if (read_body(&parser, NULL))
        return parser.m > 0 || is_named;
    /* A file that was cut short fits its header up to its last line. */
    return is_named && (!has_table_shape(&parser) || !*spread_next_line(parser.line));
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(SpreadArc));
    Parser parser = {network->input, network, .arcs = arcs};
    if (!read_header(&parser, error) || !read_body(&parser, error) ||
        !spread_network_number_nodes(network, 1, parser.n, parser.header, error))
        return FALSE;
    spread_arcs_add_to_network(arcs, parser.has_edge_weights, network);
    network->interpretation->ambiguous =
        !network->input->options.format && has_table_shape(&parser);
    spread_network_summarise(
        network, network->interpretation->ambiguous,
        network->interpretation->ambiguous
            ? _("read as a METIS graph; if its lines are edges, give --input-format=edge-list")
            : _("read as a METIS graph"));
    return spread_network_check(network, NULL, error);
}

const SpreadReader spread_metis_reader = {recognises, .parse = parse};
