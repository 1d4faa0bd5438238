/* ISCAS .bench files: INPUT(a), OUTPUT(z) and z = NAND(a, b), with comments after #. Also accepts
 * the constants (z = gnd) and tables (z = LUT 0x8 (a, b)) that ABC writes. */
#include "io/circuit/circuit.h"
#include "io/circuit/netlist.h"

#include <glib/gi18n.h>

#define WHITESPACE " \t\f\v"

typedef struct {
    SpreadInput *input;
    const char *at;
    SpreadNetlist *netlist;
    GArray *arguments; /* SpreadSlice */
} Parser;

static const char *skip_space_and_comments(const char *at)
{
    for (at += strspn(at, WHITESPACE "\n"); *at == '#'; at += strspn(at, WHITESPACE "\n"))
        at += strcspn(at, "\n");
    return at;
}

/* Also skips the white space after the word, but not a line end. */
static SpreadSlice read_word(const char **at)
{
    SpreadSlice word = {*at, *at + strcspn(*at, WHITESPACE "\n(),=#")};
    *at = word.end + strspn(word.end, WHITESPACE);
    return word;
}

static gboolean accept(const char **at, char punctuation)
{
    if (**at != punctuation)
        return FALSE;
    *at += 1 + strspn(*at + 1, WHITESPACE);
    return TRUE;
}

static gboolean is_port(SpreadSlice word)
{
    return spread_slice_is(word, "INPUT") || spread_slice_is(word, "OUTPUT");
}

static gboolean recognises(const SpreadInput *input)
{
    const char *at = input->text;
    for (int k = 0; k < SPREAD_DETECTION_LINES; k++, at += strcspn(at, "\n")) {
        at = skip_space_and_comments(at);
        SpreadSlice first = read_word(&at);
        gboolean is_gate = spread_slice_length(first) > 0 && accept(&at, '=');
        if ((is_gate ? spread_slice_length(read_word(&at)) > 0 : is_port(first)) && *at == '(')
            return TRUE;
    }
    return FALSE;
}

/* Reads "a, b)", which may run over several lines. */
static gboolean read_arguments(Parser *parser, GError **error)
{
    const char *opening = parser->at;
    parser->at = skip_space_and_comments(parser->at);
    if (accept(&parser->at, ')'))
        return TRUE;
    do {
        parser->at = skip_space_and_comments(parser->at);
        SpreadSlice word = read_word(&parser->at);
        if (spread_slice_length(word) == 0 && *parser->at)
            return spread_input_fail(parser->input, word.start, error,
                                     _("a signal’s name is missing"));
        g_array_append_val(parser->arguments, word);
        parser->at = skip_space_and_comments(parser->at);
    } while (accept(&parser->at, ','));

    if (accept(&parser->at, ')'))
        return TRUE;
    return spread_input_fail(parser->input, opening, error,
                             *parser->at ? _("“,” or “)” is missing in the list of signals")
                                         : _("the file ends inside a list of signals"));
}

static gboolean read_port(Parser *parser, SpreadSlice keyword, GError **error)
{
    if (!read_arguments(parser, error))
        return FALSE;
    if (parser->arguments->len == 0)
        return spread_input_fail(parser->input, keyword.start, error,
                                 _("a signal’s name is missing"));
    for (guint k = 0; k < parser->arguments->len; k++) {
        SpreadSlice name = g_array_index(parser->arguments, SpreadSlice, k);
        if (spread_slice_is(keyword, "OUTPUT"))
            spread_netlist_add_output(parser->netlist, name);
        else if (!spread_netlist_add_input(parser->netlist, name, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_gate(Parser *parser, SpreadSlice output, GError **error)
{
    SpreadSlice type = read_word(&parser->at);
    if (spread_slice_is(type, "LUT"))
        read_word(&parser->at);
    gboolean constant = spread_slice_is(type, "gnd") || spread_slice_is(type, "vdd");
    if (spread_slice_length(type) > 0 && accept(&parser->at, '(')) {
        if (!read_arguments(parser, error))
            return FALSE;
    } else if (!constant) {
        return spread_input_fail(parser->input, output.start, error,
                                 _("a gate such as NAND(a, b) must follow “=”"));
    }

    const SpreadSlice *inputs = (const SpreadSlice *)parser->arguments->data;
    guint n_inputs = parser->arguments->len;
    if (n_inputs == 0 && !constant)
        return spread_input_fail(parser->input, output.start, error, _("the gate has no input"));
    if (spread_slice_is(type, "DFF") || spread_slice_is(type, "DFFRSE"))
        return spread_netlist_add_flip_flop(parser->netlist, output, inputs[0], error);
    return spread_netlist_add_gate(parser->netlist, output, type, inputs, n_inputs, error);
}

static gboolean read_statement(Parser *parser, GError **error)
{
    g_array_set_size(parser->arguments, 0);
    SpreadSlice first = read_word(&parser->at);
    if (is_port(first) && accept(&parser->at, '('))
        return read_port(parser, first, error);
    if (spread_slice_length(first) > 0 && accept(&parser->at, '='))
        return read_gate(parser, first, error);
    return spread_input_fail(parser->input, first.start, error,
                             _("expected INPUT(name), OUTPUT(name) or name = GATE(inputs)"));
}

static SpreadGraph *read_bench(SpreadInput *input, GError **error)
{
    g_autoptr(SpreadNetlist) netlist = spread_netlist_new(input);
    g_autoptr(GArray) arguments = g_array_new(FALSE, FALSE, sizeof(SpreadSlice));
    Parser parser = {input, input->text, netlist, arguments};
    while (*(parser.at = skip_space_and_comments(parser.at))) {
        if (!read_statement(&parser, error))
            return NULL;
    }
    return spread_netlist_finish(netlist, error);
}

const SpreadReader spread_bench_reader = {recognises, read_bench};
