/* ISCAS .bench files: INPUT(a), OUTPUT(z) and z = NAND(a, b), with comments after #. Also takes
 * the constants (z = gnd) and tables (z = LUT 0x8 (a, b)) that ABC writes. */
#include "io/circuit/circuit.h"
#include "io/circuit/netlist.h"

#include <glib/gi18n.h>

#define BLANKS " \t\f\v"

typedef struct {
    SpreadInput *input;
    const char *at;
    SpreadNetlist *netlist;
    GArray *arguments; /* SpreadWord */
} Parser;

static const char *skip_space_and_comments(const char *at)
{
    for (at += strspn(at, BLANKS "\n"); *at == '#'; at += strspn(at, BLANKS "\n"))
        at += strcspn(at, "\n");
    return at;
}

/* Takes the blanks after the word too, but not a line end. */
static SpreadWord take_word(const char **at)
{
    SpreadWord word = {*at, *at + strcspn(*at, BLANKS "\n(),=#")};
    *at = word.end + strspn(word.end, BLANKS);
    return word;
}

static gboolean take(const char **at, char mark)
{
    if (**at != mark)
        return FALSE;
    *at += 1 + strspn(*at + 1, BLANKS);
    return TRUE;
}

static gboolean is_port(SpreadWord word)
{
    return spread_word_is(word, "INPUT") || spread_word_is(word, "OUTPUT");
}

static gboolean starts_statement(const char *at)
{
    SpreadWord first = take_word(&at);
    if (is_port(first) && *at == '(')
        return TRUE;
    return spread_word_length(first) > 0 && take(&at, '=') &&
           spread_word_length(take_word(&at)) > 0 && *at == '(';
}

static gboolean recognises(const SpreadInput *input)
{
    const char *at = input->text;
    for (int k = 0; k < SPREAD_TELLING_LINES; k++, at += strcspn(at, "\n")) {
        at = skip_space_and_comments(at);
        if (starts_statement(at))
            return TRUE;
    }
    return FALSE;
}

/* Reads "a, b)", which may run over several lines. */
static gboolean read_arguments(Parser *parser, GError **error)
{
    const char *opening = parser->at;
    parser->at = skip_space_and_comments(parser->at);
    if (take(&parser->at, ')'))
        return TRUE;
    do {
        parser->at = skip_space_and_comments(parser->at);
        SpreadWord word = take_word(&parser->at);
        if (spread_word_length(word) == 0 && *parser->at)
            return spread_input_fail(parser->input, word.start, error,
                                     _("a signal’s name is missing"));
        g_array_append_val(parser->arguments, word);
        parser->at = skip_space_and_comments(parser->at);
    } while (take(&parser->at, ','));

    if (take(&parser->at, ')'))
        return TRUE;
    return spread_input_fail(parser->input, opening, error,
                             *parser->at ? _("“,” or “)” is missing in the list of signals")
                                         : _("the file ends inside a list of signals"));
}

static gboolean read_port(Parser *parser, SpreadWord keyword, GError **error)
{
    if (!read_arguments(parser, error))
        return FALSE;
    if (parser->arguments->len == 0)
        return spread_input_fail(parser->input, keyword.start, error,
                                 _("a signal’s name is missing"));
    for (guint k = 0; k < parser->arguments->len; k++) {
        SpreadWord name = g_array_index(parser->arguments, SpreadWord, k);
        if (spread_word_is(keyword, "OUTPUT"))
            spread_netlist_add_output(parser->netlist, name);
        else if (!spread_netlist_add_input(parser->netlist, name, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_gate(Parser *parser, SpreadWord output, GError **error)
{
    SpreadWord type = take_word(&parser->at);
    if (spread_word_is(type, "LUT"))
        take_word(&parser->at);
    gboolean constant = spread_word_is(type, "gnd") || spread_word_is(type, "vdd");
    if (spread_word_length(type) > 0 && take(&parser->at, '(')) {
        if (!read_arguments(parser, error))
            return FALSE;
    } else if (!constant) {
        return spread_input_fail(parser->input, output.start, error,
                                 _("a gate such as NAND(a, b) must follow “=”"));
    }

    const SpreadWord *inputs = (const SpreadWord *)parser->arguments->data;
    guint n_inputs = parser->arguments->len;
    if (n_inputs == 0 && !constant)
        return spread_input_fail(parser->input, output.start, error, _("the gate has no input"));
    if (spread_word_is(type, "DFF") || spread_word_is(type, "DFFRSE"))
        return spread_netlist_add_flip_flop(parser->netlist, output, inputs[0], error);
    return spread_netlist_add_gate(parser->netlist, output, type, inputs, n_inputs, error);
}

static gboolean read_statement(Parser *parser, GError **error)
{
    g_array_set_size(parser->arguments, 0);
    SpreadWord first = take_word(&parser->at);
    if (is_port(first) && take(&parser->at, '('))
        return read_port(parser, first, error);
    if (spread_word_length(first) > 0 && take(&parser->at, '='))
        return read_gate(parser, first, error);
    return spread_input_fail(parser->input, first.start, error,
                             _("expected INPUT(name), OUTPUT(name) or name = GATE(inputs)"));
}

static SpreadGraph *read_bench(SpreadInput *input, GError **error)
{
    g_autoptr(SpreadNetlist) netlist = spread_netlist_new(input);
    g_autoptr(GArray) arguments = g_array_new(FALSE, FALSE, sizeof(SpreadWord));
    Parser parser = {input, input->text, netlist, arguments};
    while (*(parser.at = skip_space_and_comments(parser.at))) {
        if (!read_statement(&parser, error))
            return NULL;
    }
    return spread_netlist_finish(netlist, error);
}

const SpreadReader spread_bench_reader = {recognises, read_bench};
