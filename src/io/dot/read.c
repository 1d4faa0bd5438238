#include "io/dot/dot.h"

#include "io/buffer.h"
#include "io/dot/layout.h"
#include "io/dot/lexer.h"
#include "style/resolve.h"

#include <glib/gi18n.h>

/* An edge list may well start with the word "graph", so that alone is not enough. */
static gboolean recognises(const SpreadInput *input)
{
    g_auto(SpreadLexer) lexer = spread_lexer_new(input->text);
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
    if (lexer.kind == SPREAD_TOKEN_ID)
        spread_lexer_advance(&lexer);
    return strict || lexer.kind == '{' || keyword[strcspn(keyword, "{\n")] == '{';
}

static void check_charset(SpreadGraph *graph, SpreadInput *input)
{
    const char *charset = spread_attributes_text(graph->attributes, 0, "charset");
    if (!charset ||
        !g_regex_match_simple("^" SPREAD_LATIN1_PATTERN "$", charset, G_REGEX_CASELESS, 0))
        return;
    SpreadDotSource *source = graph->source->reader_data;
    source->latin1 = input->recoded;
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
    check_charset(graph, input);
    if (!spread_style_resolve(graph, SPREAD_STYLE_AUTO, input->cancellable, error))
        return NULL;
    if (spread_dot_convert_inches(graph))
        spread_input_notice(input, NULL,
                            _("the positions are too close to be points, and were read as inches"));
    ((SpreadDotSource *)graph->source->reader_data)->folder = g_strdup(input->folder);
    if (!input->options.images_allowed && spread_style_has_images(graph))
        spread_input_notice(input, NULL,
                            _("the image files that it names are not opened until images are "
                              "allowed (--allow-images)"));
    return g_steal_pointer(&graph);
}

const SpreadReader spread_dot_reader = {recognises, read_dot};
