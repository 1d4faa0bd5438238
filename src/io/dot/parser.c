/* Follows DOT's grammar through a file, one function a rule, and writes the script. */
#include "core/error.h"
#include "core/number-format.h"
#include "io/dot/budget.h"
#include "io/dot/lexer.h"
#include "io/dot/script.h"

#include <glib/gi18n.h>

#define STATEMENTS_BETWEEN_CANCEL_CHECKS 4096
#define LONGEST_QUOTATION 30

/* One side of an edge operator: a list of nodes, or a subgraph. */
typedef struct {
    gsize start, end; /* in the script */
    gsize body;       /* where a subgraph's opening brace ends; 0 for a list */
    double n_nodes;   /* at most */
    int lone_node;    /* the only node, if it has no port; else -1 */
} Operand;

typedef struct {
    SpreadInput *input;
    SpreadLexer *lexer;
    SpreadScript *script;
    SpreadBudget budget;
    GString *word;         /* the text before the current token */
    GArray *operands;      /* a stack, of the statements that are open */
    GArray *subgraph_size; /* by stand-in: a subgraph may be opened again */
    double n_mentions;
    int depth;
    guint n_statements;
    gboolean edges_are_plain;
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

/* Moves past a text, and keeps it in `word`. */
static gboolean accept_word(Parser *parser)
{
    if (!at(parser, SPREAD_TOKEN_TEXT))
        return FALSE;
    GString *spare = parser->word;
    parser->word = parser->lexer->text;
    parser->lexer->text = spare;
    return accept(parser, SPREAD_TOKEN_TEXT);
}

static void emit(Parser *parser, const char *text)
{
    g_string_append(parser->script->text, text);
}

static gboolean fail(Parser *parser, const char *cause)
{
    return spread_input_fail(parser->input, parser->lexer->start, parser->error, "%s", cause);
}

static gboolean fail_expecting(Parser *parser, const char *wanted)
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
                                 _("the file ends where %s should follow"), wanted);
    }
    gsize length = MIN(parser->lexer->next - start, LONGEST_QUOTATION);
    g_autofree char *found = g_utf8_make_valid(start, MIN(length, strcspn(start, "\n")));
    return spread_input_fail(input, start, parser->error, _("expected %s, but found “%s”"), wanted,
                             g_strchomp(found));
}

static void keep_node_value(Parser *parser, const Operand *list)
{
    SpreadScript *script = parser->script;
    SpreadNodeValue value = {
        .first = script->listed_nodes->len - (guint)list->n_nodes,
        .n = (guint)list->n_nodes,
        .name = g_string_chunk_insert_const(script->strings, parser->word->str),
        .value = {g_string_chunk_insert(script->strings, parser->lexer->text->str),
                  parser->lexer->html},
    };
    g_array_append_val(script->node_values, value);
    parser->budget.assignments += list->n_nodes;
}

/* The rest of "name = value", once the name is in `word`. `list`, if any, is whose value it is. */
static gboolean parse_assignment(Parser *parser, SpreadDotKind kind, const Operand *list)
{
    spread_budget_name_attribute(&parser->budget, kind, parser->word->str);
    if (!accept(parser, '='))
        return fail_expecting(parser, _("“=” after the attribute’s name"));
    if (!at(parser, SPREAD_TOKEN_TEXT))
        return fail_expecting(parser, _("the attribute’s value"));
    if (list) {
        keep_node_value(parser, list);
    } else {
        spread_script_append_text(parser->script, parser->word->str, FALSE);
        emit(parser, "=");
        spread_script_append_text(parser->script, parser->lexer->text->str, parser->lexer->html);
        emit(parser, " ");
    }
    return accept(parser, SPREAD_TOKEN_TEXT);
}

/* Any number of bracketed lists, which become one. Returns how many values they set, or -1. */
static int parse_attributes(Parser *parser, SpreadDotKind kind, const Operand *list)
{
    int n = 0;
    while (accept(parser, '[')) {
        while (accept_word(parser)) {
            if (n++ == 0 && !list)
                emit(parser, "[");
            if (!parse_assignment(parser, kind, list))
                return -1;
            if (!accept(parser, ','))
                accept(parser, ';');
        }
        if (!accept(parser, ']')) {
            fail_expecting(parser, _("an attribute or “]”"));
            return -1;
        }
    }
    if (n > 0 && !list)
        emit(parser, "]");
    return n;
}

static gboolean parse_defaults(Parser *parser, SpreadDotKind kind)
{
    static const char *const keywords[] = {"graph", "node", "edge"};
    spread_lexer_advance(parser->lexer);
    if (!at(parser, '['))
        return fail_expecting(parser, _("“[” (a name that is a keyword needs quotes)"));
    emit(parser, keywords[kind]);
    int n = parse_attributes(parser, kind, NULL);
    if (n == 0)
        emit(parser, "[]");
    if (n > 0 && kind == SPREAD_DOT_EDGES)
        parser->edges_are_plain = FALSE;
    return n >= 0;
}

static gboolean parse_port(Parser *parser)
{
    g_autoptr(GString) port = g_string_new(NULL);
    for (int part = 0; part < 2 && accept(parser, ':'); part++) {
        if (!accept_word(parser))
            return fail_expecting(parser, _("the name of a port"));
        g_string_append_printf(port, part ? ":%s" : "%s", parser->word->str);
    }
    emit(parser, ":");
    spread_script_append_text(parser->script, port->str, FALSE);
    return TRUE;
}

/* The first node's name is in `word`. */
static gboolean parse_nodes(Parser *parser, Operand *operand)
{
    for (;;) {
        int node = spread_script_node(parser->script, parser->word->str);
        spread_append_number(parser->script->text, node, 0);
        operand->lone_node = operand->n_nodes == 0 && !at(parser, ':') ? node : -1;
        g_array_append_val(parser->script->listed_nodes, node);
        operand->n_nodes++;
        parser->n_mentions++;
        parser->budget.memberships += parser->depth;
        if (at(parser, ':') && !parse_port(parser))
            return FALSE;
        if (!accept(parser, ','))
            return TRUE;
        emit(parser, ",");
        if (!accept_word(parser))
            return fail_expecting(parser, _("a node"));
    }
}

static gboolean parse_subgraph(Parser *parser, Operand *operand)
{
    if (parser->depth == SPREAD_DOT_MAX_NESTING)
        return spread_input_fail(parser->input, parser->lexer->start, parser->error,
                                 _("subgraphs are nested more than %d deep"), parser->depth);
    emit(parser, "subgraph ");
    guint name = accept(parser, SPREAD_TOKEN_SUBGRAPH) && accept_word(parser)
                     ? spread_script_append_stand_in(parser->script, parser->word->str, FALSE)
                     : spread_script_append_anonymous(parser->script);
    operand->body = parser->script->text->len + 1;
    if (name >= parser->subgraph_size->len)
        g_array_set_size(parser->subgraph_size, name + 1);
    parser->budget.items[SPREAD_DOT_GRAPHS]++;

    double mentions_before = parser->n_mentions;
    parser->depth++;
    if (!parse_body(parser))
        return FALSE;
    parser->depth--;
    double *size = &g_array_index(parser->subgraph_size, double, name);
    *size += parser->n_mentions - mentions_before;
    operand->n_nodes = MIN(*size, parser->script->node_names->len);
    return TRUE;
}

static gboolean parse_operand(Parser *parser, gboolean has_word, gboolean is_first)
{
    Operand operand = {.start = parser->script->text->len, .lone_node = -1};
    if (has_word) {
        if (!parse_nodes(parser, &operand))
            return FALSE;
    } else if (!at(parser, '{') && !at(parser, SPREAD_TOKEN_SUBGRAPH)) {
        return fail_expecting(parser,
                              is_first ? _("a statement or “}”") : _("a node or a subgraph"));
    } else if (!parse_subgraph(parser, &operand)) {
        return FALSE;
    }
    operand.end = parser->script->text->len;
    g_array_append_val(parser->operands, operand);
    return TRUE;
}

static const char *edge_operator(const Parser *parser)
{
    return parser->script->directed ? "->" : "--";
}

/* Takes the edges out of the script, and leaves only the nodes that cgraph has not yet seen. */
static void keep_plain_edges(Parser *parser, const Operand *chain, int length, int n_known)
{
    SpreadScript *script = parser->script;
    for (int k = 1; k < length; k++) {
        SpreadEdge edge = {chain[k - 1].lone_node, chain[k].lone_node};
        g_array_append_val(script->plain_edges, edge);
    }
    parser->budget.plain_edges = script->plain_edges->len;
    g_string_truncate(script->text, chain[0].start);
    for (guint node = n_known; node < script->node_names->len; node++) {
        spread_append_number(script->text, node, 0);
        emit(parser, " ");
    }
}

static void emit_mention(Parser *parser, const char *statement, gsize offset, const Operand *of)
{
    g_string_append_len(parser->script->text, statement + (of->start - offset),
                        (of->body ? of->body : of->end) - of->start);
    emit(parser, of->body ? "}" : "");
}

/* "a -- b -- c [x]" becomes "a; b; c; a -- b [x]; b -- c [x]". */
static void split_chain(Parser *parser, const Operand *chain, int length)
{
    GString *text = parser->script->text;
    gsize offset = chain[0].start;
    g_autofree char *statement = g_strdup(text->str + offset);
    const char *attributes = statement + (chain[length - 1].end - offset);
    g_string_truncate(text, chain[length - 1].end);
    for (int k = 0; k < length - 1; k++)
        memcpy(text->str + chain[k].end, ";\n", 2);
    for (int k = 1; k < length; k++) {
        emit(parser, ";\n");
        emit_mention(parser, statement, offset, &chain[k - 1]);
        emit(parser, edge_operator(parser));
        emit_mention(parser, statement, offset, &chain[k]);
        emit(parser, attributes);
    }
}

static gboolean finish_edges(Parser *parser, const Operand *chain, int length, int n_known)
{
    const char *place = parser->lexer->start;
    int n_values = parse_attributes(parser, SPREAD_DOT_EDGES, NULL);
    if (n_values < 0)
        return FALSE;
    for (int k = 0; k < length; k++) {
        if (chain[k].lone_node < 0 || n_values > 0 || parser->depth > 0)
            parser->edges_are_plain = FALSE;
    }
    if (parser->edges_are_plain) {
        keep_plain_edges(parser, chain, length, n_known);
        return TRUE;
    }

    for (int k = 1; k < length; k++) {
        double n_edges = MAX(chain[k - 1].n_nodes, 1) * MAX(chain[k].n_nodes, 1);
        parser->budget.items[SPREAD_DOT_EDGES] += n_edges;
        parser->budget.memberships += n_edges * parser->depth;
        parser->budget.assignments += n_edges * n_values;
    }
    if (length > 2) {
        if (!spread_budget_check(&parser->budget, parser->input, place, parser->error))
            return FALSE;
        split_chain(parser, chain, length);
    }
    return TRUE;
}

static gboolean parse_nodes_or_edges(Parser *parser, gboolean has_word)
{
    gboolean directed = parser->script->directed;
    guint first = parser->operands->len;
    guint n_listed = parser->script->listed_nodes->len;
    int n_known = (int)parser->script->node_names->len;
    if (!parse_operand(parser, has_word, TRUE))
        return FALSE;
    while (accept(parser, directed ? SPREAD_TOKEN_ARROW : SPREAD_TOKEN_LINK)) {
        emit(parser, edge_operator(parser));
        if (!parse_operand(parser, accept_word(parser), FALSE))
            return FALSE;
    }
    if (at(parser, SPREAD_TOKEN_ARROW) || at(parser, SPREAD_TOKEN_LINK))
        return fail(parser, directed ? _("the edges of a digraph are written “->”, not “--”")
                                     : _("the edges of a graph are written “--”, not “->”"));

    parser->budget.items[SPREAD_DOT_NODES] = parser->script->node_names->len;
    int length = (int)(parser->operands->len - first);
    const Operand *chain = &g_array_index(parser->operands, Operand, first);
    gboolean sound =
        length > 1 ? finish_edges(parser, chain, length, n_known)
                   : parse_attributes(parser, SPREAD_DOT_NODES, chain->body ? NULL : chain) >= 0;
    if (length > 1 && parser->edges_are_plain)
        g_array_set_size(parser->script->listed_nodes, n_listed);
    g_array_set_size(parser->operands, first);
    return sound;
}

static gboolean parse_statement(Parser *parser)
{
    if (at(parser, SPREAD_TOKEN_GRAPH))
        return parse_defaults(parser, SPREAD_DOT_GRAPHS);
    if (at(parser, SPREAD_TOKEN_NODE))
        return parse_defaults(parser, SPREAD_DOT_NODES);
    if (at(parser, SPREAD_TOKEN_EDGE))
        return parse_defaults(parser, SPREAD_DOT_EDGES);
    gboolean has_word = accept_word(parser);
    if (has_word && at(parser, '='))
        return parse_assignment(parser, SPREAD_DOT_GRAPHS, NULL);
    return parse_nodes_or_edges(parser, has_word);
}

static gboolean parse_body(Parser *parser)
{
    if (!accept(parser, '{'))
        return fail_expecting(parser, _("“{”"));
    emit(parser, "{");
    while (!accept(parser, '}')) {
        if (accept(parser, ';'))
            continue;
        const char *place = parser->lexer->start;
        gsize length = parser->script->text->len;
        if (!parse_statement(parser) ||
            !spread_budget_check(&parser->budget, parser->input, place, parser->error))
            return FALSE;
        if (parser->script->text->len > length)
            emit(parser, ";\n");
        if (++parser->n_statements % STATEMENTS_BETWEEN_CANCEL_CHECKS == 0 &&
            g_cancellable_set_error_if_cancelled(parser->input->cancellable, parser->error))
            return FALSE;
    }
    emit(parser, "}");
    return TRUE;
}

static gboolean parse_graph(Parser *parser)
{
    SpreadScript *script = parser->script;
    script->strict = accept(parser, SPREAD_TOKEN_STRICT);
    script->directed = accept(parser, SPREAD_TOKEN_DIGRAPH);
    if (!script->directed && !accept(parser, SPREAD_TOKEN_GRAPH))
        return fail_expecting(parser, _("“graph” or “digraph”"));
    if (accept_word(parser))
        script->name = g_strdup(parser->word->str);
    emit(parser, script->strict ? "strict " : "");
    emit(parser, script->directed ? "digraph" : "graph");
    parser->edges_are_plain = !script->strict;
    if (!parse_body(parser))
        return FALSE;
    accept(parser, ';');
    return TRUE;
}

static SpreadScript *restate_graph(SpreadInput *input, SpreadLexer *lexer, GError **error)
{
    g_autoptr(SpreadScript) script = spread_script_new();
    g_autoptr(GArray) operands = g_array_new(FALSE, FALSE, sizeof(Operand));
    g_autoptr(GArray) subgraph_size = g_array_new(FALSE, TRUE, sizeof(double));
    Parser parser = {
        .input = input,
        .lexer = lexer,
        .script = script,
        .word = g_string_new(NULL),
        .operands = operands,
        .subgraph_size = subgraph_size,
        .error = error,
    };
    spread_budget_init(&parser.budget);
    gboolean sound = parse_graph(&parser);
    spread_budget_clear(&parser.budget);
    g_string_free(parser.word, TRUE);
    return sound ? g_steal_pointer(&script) : NULL;
}

static gboolean starts_graph(const SpreadLexer *lexer)
{
    return lexer->kind == SPREAD_TOKEN_STRICT || lexer->kind == SPREAD_TOKEN_GRAPH ||
           lexer->kind == SPREAD_TOKEN_DIGRAPH;
}

SpreadScript *spread_script_from_input(SpreadInput *input, int *n_graphs, GError **error)
{
    g_auto(SpreadLexer) lexer;
    spread_lexer_init(&lexer, input->text);
    g_autoptr(SpreadScript) chosen = NULL;
    *n_graphs = 0;
    do {
        g_autoptr(SpreadScript) script = restate_graph(input, &lexer, error);
        if (!script)
            return NULL;
        if ((*n_graphs)++ == input->options.graph_index)
            chosen = g_steal_pointer(&script);
    } while (starts_graph(&lexer));

    if (lexer.run_on && lexer.run_on < lexer.start)
        spread_input_notice(input, lexer.run_on,
                            _("a number runs into the next word, and was read apart from it as "
                              "Graphviz does; quotes would keep the two together"));
    if (lexer.kind != SPREAD_TOKEN_END)
        spread_input_notice(input, lexer.start, _("the text after the graph was passed over"));
    if (!chosen)
        spread_fail_at(error, input->name, 0,
                       ngettext("there is no graph %2$d: the file has %1$d graph",
                                "there is no graph %2$d: the file has %1$d graphs", *n_graphs),
                       *n_graphs, input->options.graph_index + 1);
    return g_steal_pointer(&chosen);
}
