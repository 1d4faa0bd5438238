/* A recursive-descent parser for DOT, with one function for each rule of the grammar. */
#include "core/error.h"
#include "core/memory.h"
#include "io/dot/builder.h"
#include "io/dot/dot.h"
#include "io/dot/lexer.h"

#include <glib/gi18n.h>

#define CANCEL_CHECK_INTERVAL 4096
#define MAX_QUOTED_BYTES 30
/* Bounds the recursion, here and wherever the tree of subgraphs is walked. */
#define MAX_NESTING 1000

#define MAX_MEMORY 8e9
/* The system is asked for memory only above this size, and then for a tenth more than is needed. */
#define MIN_PROBED_MEMORY 16e6
#define PROBE_FACTOR 1.1
/* "{…} -- {…}" makes a million edges from ten kilobytes. This surcharge, in bytes, limits such
 * edges to about 40 million, since the size of the file does not limit them. */
#define PRODUCT_EDGE_SURCHARGE 150

/* One side of an edge operator: a list of nodes, or a subgraph. */
typedef struct {
    guint first, n;                 /* in `endpoints` */
    const SpreadDotScope *subgraph; /* until its nodes have been listed there */
} Operand;

typedef struct {
    SpreadInput *input;
    SpreadLexer *lexer;
    SpreadDotBuilder *builder;
    GString *id;                  /* the identifier before the current token */
    GArray *operands, *endpoints; /* stacks, for the statements that are open */
    GArray *attributes;           /* of the latest attribute list */
    int depth;
    guint n_steps;
    double n_product_edges;
    double available_memory; /* the most that has been found to be available */
    GError **error;
} Parser;

static gboolean parse_body(Parser *parser);

static gboolean at(const Parser *parser, int kind)
{
    return parser->lexer->kind == kind;
}

static gboolean accept(Parser *parser, int kind)
{
    if (!at(parser, kind))
        return FALSE;
    spread_lexer_advance(parser->lexer);
    return TRUE;
}

/* Consumes an identifier, and keeps its text in `id`. */
static gboolean accept_id(Parser *parser)
{
    if (!at(parser, SPREAD_TOKEN_ID))
        return FALSE;
    GString *spare = parser->id;
    parser->id = parser->lexer->text;
    parser->lexer->text = spare;
    return accept(parser, SPREAD_TOKEN_ID);
}

static gboolean fail(Parser *parser, const char *cause)
{
    return spread_input_fail(parser->input, parser->lexer->start, parser->error, "%s", cause);
}

static gboolean fail_expecting(Parser *parser, const char *expected)
{
    const SpreadInput *input = parser->input;
    const char *start = parser->lexer->start;
    if (at(parser, SPREAD_TOKEN_UNCLOSED))
        return fail(parser, *start == '/'   ? _("this comment is never closed")
                            : *start == '"' ? _("this quoted text is never closed")
                                            : _("this HTML-like text is never closed"));
    if (at(parser, SPREAD_TOKEN_END)) {
        while (start > input->text && g_ascii_isspace(start[-1]))
            start--;
        return spread_input_fail(input, start, parser->error,
                                 _("the file ends where %s should follow"), expected);
    }
    gsize length = MIN(parser->lexer->next - start, MAX_QUOTED_BYTES);
    g_autofree char *found = g_utf8_make_valid(start, MIN(length, strcspn(start, "\n")));
    return spread_input_fail(input, start, parser->error, _("expected %s, but found “%s”"),
                             expected, g_strchomp(found));
}

static gboolean check_not_cancelled(Parser *parser)
{
    return parser->n_steps++ % CANCEL_CHECK_INTERVAL != 0 ||
           !g_cancellable_set_error_if_cancelled(parser->input->cancellable, parser->error);
}

/* Fails at `position` if the graph, with `n_more_edges` added, is too large. */
static gboolean check_memory(Parser *parser, const char *position, double n_more_edges)
{
    double bytes = spread_dot_builder_memory(parser->builder, n_more_edges) +
                   parser->n_product_edges * PRODUCT_EDGE_SURCHARGE;
    if (bytes <= parser->available_memory)
        return TRUE;
    parser->available_memory = MIN(bytes * PROBE_FACTOR, MAX_MEMORY);
    if (bytes <= MAX_MEMORY && spread_memory_check(parser->available_memory, "", NULL))
        return TRUE;

    double nodes = parser->builder->nodes.names->len;
    double edges = parser->builder->edges->len + n_more_edges;
    g_autofree char *size = g_format_size((guint64)MIN(bytes, 1e18));
    g_autofree char *limit = g_format_size((guint64)MAX_MEMORY);
    if (bytes > MAX_MEMORY)
        return spread_input_fail(parser->input, position, parser->error,
                                 _("the graph is too large: %.0f nodes and %.0f edges would take "
                                   "%s to read, and the limit is %s"),
                                 nodes, edges, size, limit);
    return spread_input_fail(parser->input, position, parser->error,
                             _("the graph is too large: %.0f nodes and %.0f edges would take %s to "
                               "read, and there is not enough memory"),
                             nodes, edges, size);
}

/* The rest of "name = value", once the name is in `id`. Appends to `attributes`. */
static gboolean parse_assignment(Parser *parser, SpreadDotKind kind)
{
    if (!accept(parser, '='))
        return fail_expecting(parser, _("“=” after the attribute’s name"));
    if (!at(parser, SPREAD_TOKEN_ID))
        return fail_expecting(parser, _("the attribute’s value"));
    SpreadDotAttribute attribute = {
        spread_dot_builder_column(parser->builder, kind, parser->id->str),
        spread_dot_builder_value(parser->builder, parser->lexer->text->str, parser->lexer->html),
    };
    g_array_append_val(parser->attributes, attribute);
    return accept(parser, SPREAD_TOKEN_ID);
}

/* Any number of bracketed lists, which together replace `attributes`. */
static gboolean parse_attributes(Parser *parser, SpreadDotKind kind)
{
    g_array_set_size(parser->attributes, 0);
    while (accept(parser, '[')) {
        while (accept_id(parser)) {
            if (!parse_assignment(parser, kind))
                return FALSE;
            if (!accept(parser, ','))
                accept(parser, ';');
        }
        if (!accept(parser, ']'))
            return fail_expecting(parser, _("an attribute or “]”"));
    }
    return TRUE;
}

static gboolean set_defaults(Parser *parser, SpreadDotKind kind)
{
    for (guint k = 0; k < parser->attributes->len; k++)
        spread_dot_builder_set_default(parser->builder, kind,
                                       g_array_index(parser->attributes, SpreadDotAttribute, k));
    return TRUE;
}

static gboolean parse_defaults(Parser *parser, SpreadDotKind kind)
{
    if (!at(parser, '['))
        return fail_expecting(parser, _("“[” (a name that is a keyword needs quotes)"));
    return parse_attributes(parser, kind) && set_defaults(parser, kind);
}

static gboolean parse_port(Parser *parser, SpreadDotEndpoint *endpoint)
{
    g_autoptr(GString) port = g_string_new(NULL);
    for (int k = 0; k < 2 && accept(parser, ':'); k++) {
        if (!accept_id(parser))
            return fail_expecting(parser, _("the name of a port"));
        g_string_append_printf(port, k ? ":%s" : "%s", parser->id->str);
    }
    endpoint->port = spread_dot_builder_value(parser->builder, port->str, FALSE);
    return TRUE;
}

/* The first node's name is in `id`. */
static gboolean parse_node_list(Parser *parser, Operand *operand)
{
    do {
        const char *position = parser->lexer->start;
        SpreadDotEndpoint endpoint = {
            spread_dot_builder_add_node(parser->builder, parser->id->str)};
        /* A node can take a thousand memberships, so one statement can be too large. */
        if ((parser->depth > 0 && !check_memory(parser, position, 0)) ||
            (at(parser, ':') && !parse_port(parser, &endpoint)))
            return FALSE;
        g_array_append_val(parser->endpoints, endpoint);
        operand->n++;
        if (!accept(parser, ','))
            return TRUE;
    } while (accept_id(parser));
    return fail_expecting(parser, _("a node"));
}

static gboolean parse_subgraph(Parser *parser, Operand *operand)
{
    if (parser->depth == MAX_NESTING)
        return spread_input_fail(parser->input, parser->lexer->start, parser->error,
                                 _("subgraphs are nested more than %d deep"), parser->depth);
    gboolean named = accept(parser, SPREAD_TOKEN_SUBGRAPH) && accept_id(parser);
    operand->subgraph =
        spread_dot_builder_open_subgraph(parser->builder, named ? parser->id->str : NULL);
    parser->depth++;
    gboolean ok = check_memory(parser, parser->lexer->start, 0) && parse_body(parser);
    parser->depth--;
    parser->builder->scope = operand->subgraph->parent;
    return ok;
}

static gboolean parse_operand(Parser *parser, gboolean has_id, gboolean is_first)
{
    if (!has_id && !at(parser, '{') && !at(parser, SPREAD_TOKEN_SUBGRAPH))
        return fail_expecting(parser,
                              is_first ? _("a statement or “}”") : _("a node or a subgraph"));
    Operand operand = {.first = parser->endpoints->len};
    if (!(has_id ? parse_node_list(parser, &operand) : parse_subgraph(parser, &operand)))
        return FALSE;
    g_array_append_val(parser->operands, operand);
    return TRUE;
}

/* A subgraph stands for the nodes that it has at the end of the statement. */
static double operand_size(const Operand *operand)
{
    return operand->subgraph ? (guint)spread_dot_scope_n_nodes(operand->subgraph) : operand->n;
}

static void list_endpoints(Parser *parser, Operand *operand)
{
    if (!operand->subgraph)
        return;
    g_autofree int *nodes = spread_dot_scope_list_nodes(operand->subgraph);
    *operand = (Operand){parser->endpoints->len, (guint)operand_size(operand)};
    for (guint k = 0; k < operand->n; k++)
        g_array_append_vals(parser->endpoints, &(SpreadDotEndpoint){nodes[k]}, 1);
}

static gboolean add_edges(Parser *parser, Operand *tails, Operand *heads, const char *position)
{
    double n_edges = operand_size(tails) * operand_size(heads);
    if (n_edges == 0)
        return TRUE;
    parser->n_product_edges += n_edges - 1;
    if (!check_memory(parser, position, n_edges))
        return FALSE;
    list_endpoints(parser, tails);
    list_endpoints(parser, heads);
    const SpreadDotEndpoint *endpoints = (const SpreadDotEndpoint *)parser->endpoints->data;
    for (guint t = tails->first; t < tails->first + tails->n; t++) {
        for (guint h = heads->first; h < heads->first + heads->n; h++) {
            if (!check_not_cancelled(parser))
                return FALSE;
            spread_dot_builder_add_edge(parser->builder, endpoints[t], endpoints[h],
                                        parser->attributes);
        }
    }
    return TRUE;
}

/* As in Graphviz, attributes after a subgraph have no effect. */
static void set_node_attributes(Parser *parser, const Operand *list)
{
    for (guint k = 0; k < parser->attributes->len; k++) {
        SpreadDotAttribute attribute = g_array_index(parser->attributes, SpreadDotAttribute, k);
        for (guint i = list->first; i < list->first + list->n; i++)
            spread_dot_column_set(attribute.column,
                                  g_array_index(parser->endpoints, SpreadDotEndpoint, i).node,
                                  attribute.value);
    }
}

static gboolean parse_nodes_or_edges(Parser *parser, gboolean has_id)
{
    gboolean directed = parser->builder->directed;
    guint first_operand = parser->operands->len;
    guint first_endpoint = parser->endpoints->len;
    if (!parse_operand(parser, has_id, TRUE))
        return FALSE;
    while (accept(parser, directed ? SPREAD_TOKEN_DIRECTED_EDGE : SPREAD_TOKEN_UNDIRECTED_EDGE)) {
        if (!parse_operand(parser, accept_id(parser), FALSE))
            return FALSE;
    }
    if (at(parser, SPREAD_TOKEN_DIRECTED_EDGE) || at(parser, SPREAD_TOKEN_UNDIRECTED_EDGE))
        return fail(parser, directed ? _("the edges of a digraph are written “->”, not “--”")
                                     : _("the edges of a graph are written “--”, not “->”"));

    const char *position = parser->lexer->start;
    guint length = parser->operands->len - first_operand;
    Operand *chain = &g_array_index(parser->operands, Operand, first_operand);
    if (!parse_attributes(parser, length > 1 ? SPREAD_DOT_EDGE : SPREAD_DOT_NODE) ||
        !check_memory(parser, position, 0))
        return FALSE;
    if (length == 1)
        set_node_attributes(parser, chain);
    for (guint k = 1; k < length; k++) {
        if (!add_edges(parser, &chain[k - 1], &chain[k], position))
            return FALSE;
    }
    g_array_set_size(parser->operands, first_operand);
    g_array_set_size(parser->endpoints, first_endpoint);
    return TRUE;
}

static gboolean parse_statement(Parser *parser)
{
    if (accept(parser, SPREAD_TOKEN_GRAPH))
        return parse_defaults(parser, SPREAD_DOT_GRAPH);
    if (accept(parser, SPREAD_TOKEN_NODE))
        return parse_defaults(parser, SPREAD_DOT_NODE);
    if (accept(parser, SPREAD_TOKEN_EDGE))
        return parse_defaults(parser, SPREAD_DOT_EDGE);
    gboolean has_id = accept_id(parser);
    if (!has_id || !at(parser, '='))
        return parse_nodes_or_edges(parser, has_id);
    g_array_set_size(parser->attributes, 0);
    return parse_assignment(parser, SPREAD_DOT_GRAPH) && set_defaults(parser, SPREAD_DOT_GRAPH);
}

static gboolean parse_body(Parser *parser)
{
    if (!accept(parser, '{'))
        return fail_expecting(parser, _("“{”"));
    while (!accept(parser, '}')) {
        const char *position = parser->lexer->start;
        if (!accept(parser, ';') && !(check_not_cancelled(parser) && parse_statement(parser) &&
                                      check_memory(parser, position, 0)))
            return FALSE;
    }
    return TRUE;
}

static gboolean parse_graph(Parser *parser)
{
    SpreadDotBuilder *builder = parser->builder;
    builder->strict = accept(parser, SPREAD_TOKEN_STRICT);
    builder->directed = accept(parser, SPREAD_TOKEN_DIGRAPH);
    if (!builder->directed && !accept(parser, SPREAD_TOKEN_GRAPH))
        return fail_expecting(parser, _("“graph” or “digraph”"));
    if (accept_id(parser))
        builder->name = g_strdup(parser->id->str);
    if (!parse_body(parser))
        return FALSE;
    accept(parser, ';');
    return TRUE;
}

static SpreadDotBuilder *build_next_graph(SpreadInput *input, SpreadLexer *lexer, GError **error)
{
    g_autoptr(SpreadDotBuilder) builder = spread_dot_builder_new();
    g_autoptr(GArray) operands = g_array_new(FALSE, FALSE, sizeof(Operand));
    g_autoptr(GArray) endpoints = g_array_new(FALSE, FALSE, sizeof(SpreadDotEndpoint));
    g_autoptr(GArray) attributes = g_array_new(FALSE, FALSE, sizeof(SpreadDotAttribute));
    Parser parser = {input,         lexer,     builder,    g_string_new(NULL),
                     operands,      endpoints, attributes, .available_memory = MIN_PROBED_MEMORY,
                     .error = error};
    gboolean ok = parse_graph(&parser);
    g_string_free(parser.id, TRUE);
    return ok ? g_steal_pointer(&builder) : NULL;
}

SpreadGraph *spread_dot_parse(SpreadInput *input, GError **error)
{
    g_auto(SpreadLexer) lexer = spread_lexer_new(input->text);
    g_autoptr(SpreadGraph) graph = NULL;
    int n_graphs = 0;
    do {
        g_autoptr(SpreadDotBuilder) builder = build_next_graph(input, &lexer, error);
        if (!builder)
            return NULL;
        if (n_graphs++ == input->options.graph_index)
            graph = spread_dot_convert(builder);
    } while (lexer.kind == SPREAD_TOKEN_STRICT || lexer.kind == SPREAD_TOKEN_GRAPH ||
             lexer.kind == SPREAD_TOKEN_DIGRAPH);

    if (lexer.undelimited_number && lexer.undelimited_number < lexer.start)
        spread_input_notice(input, lexer.undelimited_number,
                            _("a number runs into the next word, and was read separately, as "
                              "Graphviz does; quotes would keep the two together"));
    if (lexer.kind != SPREAD_TOKEN_END)
        spread_input_notice(input, lexer.start, _("the text after the graph was ignored"));
    if (graph)
        graph->source->n_graphs = n_graphs;
    else
        spread_fail_at(error, input->name, 0,
                       ngettext("there is no graph %2$d: the file has %1$d graph",
                                "there is no graph %2$d: the file has %1$d graphs", n_graphs),
                       n_graphs, input->options.graph_index + 1);
    return g_steal_pointer(&graph);
}
