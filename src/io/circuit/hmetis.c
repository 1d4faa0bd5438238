/* hMETIS hypergraphs: "nets nodes [format]", a line of node numbers for each net, and then, if the
 * format says so, a line with each node's weight.
 *
 * The graph is the clique model of Safro's thesis, "Multilevel algorithms for combinatorial
 * optimization", 5.2: a net of k nodes adds 1 / (k - 1) to the edge of each pair. */
#include "core/memory-needs.h"
#include "io/circuit/circuit.h"
#include "io/slice.h"

#include <glib/gi18n.h>

#define WHITESPACE " \t\f\v"

/* A larger net (a clock, a reset) becomes a star around its first node: as a clique it would have
 * more edges than the rest of the circuit. The nets of the ISPD98 circuits stay well below this. */
#define MAX_CLIQUE_SIZE 256
/* Lines of an edge list or a matrix have up to this many numbers. */
#define MAX_TABLE_COLUMNS 4

typedef struct {
    const SpreadInput *input;
    const char *at;
    const char *line; /* the start of the current line */
    int n_nets, n_nodes;
    gboolean has_net_weights, has_node_weights;
    int min_fields, max_fields; /* on the lines after the header */
    /* NULL when the file is only being checked. */
    GArray *start, *pins, *net_weight, *node_weight;
} Parser;

/* Moves to the next line that is neither blank nor a comment. */
static gboolean next_line(Parser *parser)
{
    while (*(parser->at += strspn(parser->at, WHITESPACE "\n")) == '%')
        parser->at += strcspn(parser->at, "\n");
    if (*parser->at)
        parser->line = parser->at;
    return *parser->at != '\0';
}

static gboolean at_line_end(const Parser *parser)
{
    return *parser->at == '\n' || *parser->at == '\0' || *parser->at == '%';
}

/* Finding the line of a message takes time, so format detection skips it. */
#define FAIL(parser, error, ...)                                                                   \
    ((error) ? spread_input_fail((parser)->input, (parser)->line, error, __VA_ARGS__) : FALSE)

static gboolean read_number(Parser *parser, int *number, GError **error)
{
    SpreadSlice word = {parser->at, parser->at + strcspn(parser->at, WHITESPACE "\n%")};
    gint64 value = spread_parse_count(word);
    if (value > G_MAXINT)
        return FAIL(parser, error, _("a number is too large"));
    if (value < 0)
        return FAIL(parser, error, _("expected a whole number that is not negative"));
    parser->at = word.end + strspn(word.end, WHITESPACE);
    *number = (int)value;
    return TRUE;
}

static gboolean read_header(Parser *parser, GError **error)
{
    int format = 0;
    next_line(parser);
    if (!read_number(parser, &parser->n_nets, error) ||
        !read_number(parser, &parser->n_nodes, error) ||
        (!at_line_end(parser) && !read_number(parser, &format, error)))
        return FALSE;
    if (!at_line_end(parser) || format % 10 > 1 || format / 10 > 1)
        return FAIL(parser, error,
                    _("the first line must give the nets, the nodes and perhaps a format of 1, "
                      "10 or 11"));
    if (parser->n_nodes > SPREAD_MAX_NODES)
        return FAIL(parser, error, _("there are more than %d nodes"), SPREAD_MAX_NODES);
    parser->has_net_weights = format % 10;
    parser->has_node_weights = format / 10;
    return TRUE;
}

static void append_if_storing(GArray *array, int value)
{
    if (array)
        g_array_append_val(array, value);
}

static void count_fields(Parser *parser, int n_fields)
{
    parser->min_fields = MIN(parser->min_fields, n_fields);
    parser->max_fields = MAX(parser->max_fields, n_fields);
}

static gboolean read_net(Parser *parser, int *n_pins, GError **error)
{
    int weight = 1;
    if (parser->has_net_weights && !read_number(parser, &weight, error))
        return FALSE;
    int before = *n_pins;
    do {
        int node = 0;
        if (!read_number(parser, &node, error))
            return FALSE;
        if (node < 1 || node > parser->n_nodes)
            return FAIL(parser, error, _("node %d is not between 1 and %d"), node, parser->n_nodes);
        if (++*n_pins > SPREAD_MAX_EDGES)
            return FAIL(parser, error, _("there are more than %d pins"), SPREAD_MAX_EDGES);
        append_if_storing(parser->pins, node - 1);
    } while (!at_line_end(parser));
    append_if_storing(parser->net_weight, weight);
    append_if_storing(parser->start, *n_pins);
    count_fields(parser, *n_pins - before + parser->has_net_weights);
    return TRUE;
}

static gboolean read_body(Parser *parser, GError **error)
{
    int n_pins = 0;
    parser->min_fields = G_MAXINT;
    append_if_storing(parser->start, 0);
    for (int net = 0; net < parser->n_nets; net++) {
        if (!next_line(parser))
            return FAIL(parser, error,
                        ngettext("the file ends after %d of its %d net",
                                 "the file ends after %d of its %d nets", parser->n_nets),
                        net, parser->n_nets);
        if (!read_net(parser, &n_pins, error))
            return FALSE;
    }
    for (int i = 0; parser->has_node_weights && i < parser->n_nodes; i++) {
        int weight = 0;
        if (!next_line(parser))
            return FAIL(parser, error,
                        ngettext("the file ends after %d of its %d node weight",
                                 "the file ends after %d of its %d node weights", parser->n_nodes),
                        i, parser->n_nodes);
        if (!read_number(parser, &weight, error))
            return FALSE;
        if (!at_line_end(parser))
            return FAIL(parser, error, _("a node’s weight must be alone on its line"));
        append_if_storing(parser->node_weight, weight);
        count_fields(parser, 1);
    }
    if (next_line(parser))
        return FAIL(parser, error, _("there are more lines than the first line announces"));
    return TRUE;
}

static gboolean could_be_table(const Parser *parser)
{
    return parser->n_nets == 0 ||
           (parser->min_fields == parser->max_fields && parser->max_fields > 1 &&
            parser->max_fields <= MAX_TABLE_COLUMNS);
}

/* The format has no signature, so the whole file must fit its header. The name decides for
 * a file that other formats fit too, and keeps a damaged one from being read as an edge list. */
static gboolean recognises(const SpreadInput *input)
{
    Parser parser = {input, input->text, input->text};
    if (spread_input_has_suffix(input, ".hgr"))
        return next_line(&parser) && g_ascii_isdigit(*parser.at);
    return read_header(&parser, NULL) && read_body(&parser, NULL) && !could_be_table(&parser);
}

static void remove_duplicate_pins(SpreadNets *nets, int n_nodes)
{
    g_autofree int *last_net = g_new0(int, n_nodes);
    int kept = 0;
    for (int net = 0, k = 0; net < nets->n; net++) {
        for (; k < nets->start[net + 1]; k++) {
            if (last_net[nets->pins[k]] != net + 1)
                nets->pins[kept++] = nets->pins[k];
            last_net[nets->pins[k]] = net + 1;
        }
        nets->start[net + 1] = kept;
    }
}

static gint64 count_pairs(const SpreadNets *nets, int *n_stars)
{
    gint64 count = 0;
    for (int net = 0; net < nets->n; net++) {
        int size = nets->start[net + 1] - nets->start[net];
        *n_stars += size > MAX_CLIQUE_SIZE;
        count += size > MAX_CLIQUE_SIZE ? size - 1 : size * (size - 1) / 2;
    }
    return count;
}

typedef struct {
    SpreadEdge edge;
    double weight;
} Pair;

static int compare_pairs(gconstpointer a, gconstpointer b)
{
    SpreadEdge p = ((const Pair *)a)->edge;
    SpreadEdge q = ((const Pair *)b)->edge;
    return p.tail != q.tail ? p.tail - q.tail : p.head - q.head;
}

static SpreadGraph *clique_model(const Parser *parser, const SpreadNets *nets, guint n_pairs)
{
    g_autoptr(GArray) pairs = g_array_sized_new(FALSE, FALSE, sizeof(Pair), n_pairs);
    for (int net = 0; net < nets->n; net++) {
        const int *pins = &nets->pins[nets->start[net]];
        int size = nets->start[net + 1] - nets->start[net];
        int n_hubs = size > MAX_CLIQUE_SIZE ? 1 : size - 1; /* joined to all later pins */
        for (int i = 0; i < n_hubs; i++) {
            for (int j = i + 1; j < size; j++) {
                Pair pair = {{MIN(pins[i], pins[j]), MAX(pins[i], pins[j])},
                             g_array_index(parser->net_weight, int, net) / (size - 1.0)};
                g_array_append_val(pairs, pair);
            }
        }
    }
    g_array_sort(pairs, compare_pairs);

    SpreadEdge *edges = g_new(SpreadEdge, n_pairs);
    double *weights = g_new0(double, n_pairs);
    int n_edges = 0;
    for (guint k = 0; k < n_pairs; k++) {
        const Pair *pair = &g_array_index(pairs, Pair, k);
        if (k == 0 || compare_pairs(pair - 1, pair) != 0)
            edges[n_edges++] = pair->edge;
        weights[n_edges - 1] += pair->weight;
    }
    return spread_graph_new(parser->n_nodes, edges, weights, n_edges, FALSE);
}

static SpreadAttributes *area_attributes(const GArray *node_weight)
{
    SpreadAttributes *table = spread_attributes_new((int)node_weight->len);
    for (guint i = 0; i < node_weight->len; i++) {
        char text[16];
        g_snprintf(text, sizeof text, "%d", g_array_index(node_weight, int, i));
        spread_attributes_set(table, i, "area", text, SPREAD_VALUE_TEXT);
    }
    return table;
}

/* A METIS file with a wrong count or a missing neighbour is a valid hypergraph, in which no pin is
 * above the number of nets. */
static gboolean could_be_metis(const Parser *parser, const SpreadNets *nets)
{
    if (parser->input->options.format || spread_input_has_suffix(parser->input, ".hgr"))
        return FALSE;
    for (int k = 0; k < nets->start[nets->n]; k++) {
        if (nets->pins[k] >= nets->n)
            return FALSE;
    }
    return TRUE;
}

static SpreadGraph *read_hmetis(SpreadInput *input, GError **error)
{
    Parser parser = {input, input->text, input->text};
    g_autoptr(GArray) start = parser.start = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) pins = parser.pins = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) net_weight = parser.net_weight = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) node_weight = parser.node_weight = g_array_new(FALSE, FALSE, sizeof(int));
    if (!read_header(&parser, error) || !read_body(&parser, error))
        return NULL;
    if (!spread_need_check(SPREAD_NEED_GRAPH, parser.n_nodes, pins->len, input->name, error))
        return NULL;

    SpreadNets nets = {parser.n_nets, (int *)start->data, (int *)pins->data};
    remove_duplicate_pins(&nets, parser.n_nodes);
    int n_stars = 0;
    gint64 n_pairs = count_pairs(&nets, &n_stars);
    if (n_pairs > SPREAD_MAX_EDGES / 2) {
        spread_input_fail(input, input->text, error, _("the nets join more than %d pairs of nodes"),
                          SPREAD_MAX_EDGES / 2);
        return NULL;
    }
    if (!spread_need_check(SPREAD_NEED_NETWORK, parser.n_nodes, (double)n_pairs, input->name,
                           error))
        return NULL;
    if (could_be_table(&parser))
        spread_input_notice(input, NULL,
                            _("read as a hypergraph because of its name; it could also be a list "
                              "of edges"));
    else if (could_be_metis(&parser, &nets))
        spread_input_notice(input, NULL,
                            _("read as an hMETIS hypergraph; if it is a METIS graph, "
                              "--input-format=metis says what is wrong with it"));
    if (n_stars > 0)
        spread_input_notice(input, NULL,
                            ngettext("%d net of more than %d nodes is drawn as a star",
                                     "%d nets of more than %d nodes are drawn as stars", n_stars),
                            n_stars, MAX_CLIQUE_SIZE);

    SpreadGraph *graph = clique_model(&parser, &nets, (guint)n_pairs);
    graph->source->format = SPREAD_SOURCE_CIRCUIT;
    graph->nets = (SpreadNets){nets.n, g_array_steal(start, NULL), g_array_steal(pins, NULL)};
    if (parser.has_node_weights)
        graph->node_attributes = area_attributes(node_weight);
    return graph;
}

const SpreadReader spread_hmetis_reader = {recognises, read_hmetis};
