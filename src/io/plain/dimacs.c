/* The DIMACS challenges: "p PROBLEM nodes edges", and then lines for edges ("e"), arcs ("a"), the
 * values of nodes ("n") and their coordinates ("v"). PACE's variant leaves out the "e". */
#include "io/network/builder.h"
#include "io/plain/plain.h"

#include <glib/gi18n.h>

typedef struct {
    SpreadNetwork *network;
    const char *line;
    const char *const *edge_columns;
} Parser;

static const char *skip_comments(const char *line)
{
    while (*(line += strspn(line, " \t\n")) == 'c' && !g_ascii_isalnum(line[1]))
        line = spread_next_line(line);
    return line;
}

static gboolean read_problem(const char *line, SpreadSlice *problem, gint64 *n, gint64 *m)
{
    if (!spread_slice_is(spread_next_word(&line), "p"))
        return FALSE;
    *problem = spread_next_word(&line);
    *n = spread_parse_count(spread_next_word(&line));
    *m = spread_parse_count(spread_next_word(&line));
    return g_ascii_isalpha(*problem->start) && *n >= 0 && *m >= 0;
}

static gboolean read_node(const Parser *parser, const char **c, int *node, GError **error)
{
    SpreadSlice word = spread_next_word(c);
    gint64 number = spread_parse_count(word);
    int n = spread_network_n_nodes(parser->network);
    *node = (int)MIN(number, n) - 1;
    if (word.start == word.end)
        return spread_input_fail(parser->network->input, parser->line, error,
                                 _("this line is cut short"));
    return (number >= 1 && number <= n) ||
           spread_input_fail(parser->network->input, parser->line, error,
                             _("“%.*s” is not a node from 1 to %d"), SPREAD_QUOTED(word), n);
}

static void read_values(SpreadNetwork *network, SpreadElement element, const char *const *names,
                        const char *c)
{
    for (; *names; names++)
        spread_network_set_untyped(network, element, *names, spread_next_word(&c));
}

static gboolean read_line(const Parser *parser, GError **error)
{
    SpreadNetwork *network = parser->network;
    const char *c = parser->line;
    int kind = g_ascii_isdigit(*c) ? 'e' : (guint8)*spread_next_word(&c).start;
    int tail;
    int head;
    if (!strchr("aenv", kind))
        return spread_input_fail(network->input, parser->line, error,
                                 _("a line of DIMACS starts with “c”, “e”, “a”, “n” or “v”"));
    if (!read_node(parser, &c, &tail, error))
        return FALSE;
    if (kind == 'n' || kind == 'v') {
        read_values(
            network, spread_node_element(tail),
            kind == 'n' ? (const char *[]){"value", NULL} : (const char *[]){"x", "y", NULL}, c);
        return TRUE;
    }
    if (!read_node(parser, &c, &head, error))
        return FALSE;
    read_values(network, spread_network_add_edge(network, tail, head, kind == 'a'),
                parser->edge_columns, c);
    return spread_network_check(network, parser->line, error);
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    const char *header = skip_comments(input->text);
    SpreadSlice problem;
    gint64 n;
    gint64 m;
    if (!read_problem(header, &problem, &n, &m))
        return spread_input_fail(input, header, error, _("expected “p PROBLEM NODES EDGES”"));
    if (spread_slice_is(problem, "cnf") || spread_slice_is(problem, "wcnf"))
        return spread_input_fail(input, header, error, _("this is a DIMACS formula, not a graph"));
    if (!spread_network_number_nodes(network, 1, n, header, error))
        return FALSE;

    Parser parser = {network, header,
                     spread_slice_is(problem, "min")
                         ? (const char *[]){"lower", "capacity", "weight", NULL}
                         : (const char *[]){"weight", NULL}};
    while (*(parser.line = skip_comments(spread_next_line(parser.line)))) {
        if (!read_line(&parser, error))
            return FALSE;
    }
    int n_read = (int)network->edges->len;
    if (n_read < m)
        return spread_input_fail(input, parser.line, error, _("the file ends after edge %d of %d"),
                                 n_read, (int)MIN(m, G_MAXINT));
    if (n_read > m)
        spread_input_notice(input, header, _("there are more edges than this line announces"));
    spread_input_check_last_line(input);
    return TRUE;
}

static gboolean recognises(const SpreadInput *input)
{
    SpreadSlice problem;
    gint64 n;
    gint64 m;
    return read_problem(skip_comments(input->text), &problem, &n, &m) ||
           (strchr("cp", *input->text) &&
            (spread_input_has_suffix(input, ".col") || spread_input_has_suffix(input, ".gr")));
}

const SpreadReader spread_dimacs_reader = {recognises, .parse = parse};
