#include "io/dot/dot.h"

#include "io/dot/lexer.h"
#include "io/dot/script.h"
#include "io/dot/source.h"
#include "style/resolve.h"

#include <glib/gi18n.h>

/* An edge list may well start with the word "graph", so that alone is not enough. */
static gboolean recognises(const SpreadInput *input)
{
    g_auto(SpreadLexer) lexer;
    spread_lexer_init(&lexer, input->text);
    if (lexer.kind == SPREAD_TOKEN_UNCLOSED)
        return *lexer.start == '/';
    gboolean strict = lexer.kind == SPREAD_TOKEN_STRICT;
    if (strict)
        spread_lexer_advance(&lexer);
    if (lexer.kind == SPREAD_TOKEN_DIGRAPH)
        return TRUE;
    if (lexer.kind != SPREAD_TOKEN_GRAPH)
        return FALSE;
    const char *keyword = lexer.start;
    spread_lexer_advance(&lexer);
    if (lexer.kind == SPREAD_TOKEN_TEXT)
        spread_lexer_advance(&lexer);
    return strict || lexer.kind == '{' || keyword[strcspn(keyword, "{\n")] == '{';
}

SpreadGraph *spread_dot_parse(SpreadInput *input, GError **error)
{
    int n_graphs;
    g_autoptr(SpreadScript) script = spread_script_from_input(input, &n_graphs, error);
    SpreadGraph *graph = script ? spread_script_run(script, input, error) : NULL;
    if (!graph)
        return NULL;
    graph->source->n_graphs = n_graphs;
    spread_dot_take_places(graph);
    return graph;
}

static gboolean declares_latin1(const SpreadGraph *graph)
{
    static const char *const names[] = {"latin1",     "latin-1",   "l1",        "iso-8859-1",
                                        "iso_8859-1", "iso8859-1", "iso-ir-100"};
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++) {
        if (spread_attributes_equal(graph->attributes, 0, "charset", names[k]))
            return TRUE;
    }
    return FALSE;
}

static void note_encoding(SpreadGraph *graph, SpreadInput *input)
{
    if (!declares_latin1(graph))
        return;
    spread_dot_source_ensure(graph)->latin1 = input->recoded;
    if (!input->recoded && !g_str_is_ascii(input->text))
        spread_input_notice(
            input, NULL,
            _("the file says that it is Latin-1, but it is UTF-8 and was read as that"));
}

static SpreadGraph *read_dot(SpreadInput *input, GError **error)
{
    g_autoptr(SpreadGraph) graph = spread_dot_parse(input, error);
    if (!graph)
        return NULL;
    if (graph->source->n_graphs > 1)
        spread_input_notice(input, NULL, _("the file has %d graphs, and this is number %d"),
                            graph->source->n_graphs, input->options.graph_index + 1);
    note_encoding(graph, input);
    if (!spread_dot_dress(graph, input, error))
        return NULL;
    return g_steal_pointer(&graph);
}

const SpreadReader spread_dot_reader = {recognises, read_dot};
