/* The Berkeley logic interchange format. The file's first model is the circuit; an instance of
 * another model is one gate for each of its outputs, and is not expanded. */
#include "io/circuit/circuit.h"
#include "io/circuit/netlist.h"

#include <glib/gi18n.h>

#define WHITESPACE " \t\f\v"

typedef struct {
    SpreadInput *input;
    const char *at;
    GArray *words; /* SpreadSlice: the current statement */
    SpreadNetlist *netlist;
    GHashTable *models;   /* the set of each model's outputs, by the model's name */
    int table_width;      /* inputs of the .names table being read, or -1 */
    gboolean has_guessed; /* which pin of an unknown cell is its output */
} Parser;

/* Statements that do not affect connectivity, each between spaces. */
static const char ignored_statements[] =
    " .area .attr .blackbox .clock_event .cname .code .cycle .delay .input_arrival .input_drive"
    " .latch_order .max_input_load .output_load .output_required .param .search .wire"
    " .wire_load_slope ";

static gboolean is_continuation(const char *at)
{
    if (*at != '\\')
        return FALSE;
    char next = at[1 + strspn(at + 1, WHITESPACE)];
    return next == '\n' || next == '\0';
}

/* Splits the next line that has words, joined with the lines that it continues on. */
static gboolean next_statement(const char **position, GArray *words)
{
    const char *at = *position;
    g_array_set_size(words, 0);
    while (*(at += strspn(at, WHITESPACE)) && (*at != '\n' || words->len == 0)) {
        if (*at == '#') {
            at += strcspn(at, "\n");
        } else if (*at == '\n' || is_continuation(at)) {
            at = spread_next_line(at);
        } else {
            SpreadSlice word = {at, at + strcspn(at, WHITESPACE "\n#")};
            word.end -= is_continuation(word.end - 1);
            at = word.end;
            g_array_append_val(words, word);
        }
    }
    *position = at;
    return words->len > 0;
}

static SpreadSlice word_at(const Parser *parser, guint k)
{
    return g_array_index(parser->words, SpreadSlice, k);
}

static gboolean statement_is(const Parser *parser, const char *keyword)
{
    return spread_slice_is(word_at(parser, 0), keyword);
}

static gboolean fail(const Parser *parser, GError **error, const char *cause)
{
    return spread_input_fail(parser->input, word_at(parser, 0).start, error, "%s", cause);
}

static gboolean recognises(const SpreadInput *input)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(SpreadSlice));
    Parser parser = {.at = input->text, .words = words};
    for (int k = 0; k < SPREAD_DETECTION_LINES && next_statement(&parser.at, words); k++) {
        if (statement_is(&parser, ".model") || statement_is(&parser, ".inputs") ||
            statement_is(&parser, ".outputs"))
            return TRUE;
    }
    return FALSE;
}

static char *copy_word(SpreadSlice word)
{
    return g_strndup(word.start, spread_slice_length(word));
}

static void find_models(Parser *parser)
{
    GHashTable *outputs = NULL;
    for (const char *at = parser->input->text; next_statement(&at, parser->words);) {
        if (statement_is(parser, ".model") && parser->words->len > 1) {
            outputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
            g_hash_table_insert(parser->models, copy_word(word_at(parser, 1)), outputs);
        } else if (outputs && statement_is(parser, ".outputs")) {
            for (guint k = 1; k < parser->words->len; k++)
                g_hash_table_add(outputs, copy_word(word_at(parser, k)));
        }
    }
}

static gboolean read_ports(Parser *parser, GError **error)
{
    for (guint k = 1; k < parser->words->len; k++) {
        if (statement_is(parser, ".outputs"))
            spread_netlist_add_output(parser->netlist, word_at(parser, k));
        else if (!spread_netlist_add_input(parser->netlist, word_at(parser, k), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_table(Parser *parser, GError **error)
{
    guint n = parser->words->len;
    if (n < 2)
        return fail(parser, error, _("a signal’s name is missing"));
    parser->table_width = (int)n - 2;
    return spread_netlist_add_gate(parser->netlist, word_at(parser, n - 1), (SpreadSlice){0},
                                   &g_array_index(parser->words, SpreadSlice, 1), n - 2, error);
}

static gboolean consists_of(SpreadSlice word, gsize length, const char *letters)
{
    return spread_slice_length(word) == length && strspn(word.start, letters) >= length;
}

static gboolean check_table_row(const Parser *parser, GError **error)
{
    int width = parser->table_width;
    if (width < 0)
        return fail(parser, error, _("expected a statement such as .names or .latch"));
    guint n = parser->words->len;
    if (n == (width > 0 ? 2U : 1U) && consists_of(word_at(parser, n - 1), 1, "01") &&
        (width == 0 || consists_of(word_at(parser, 0), width, "01-")))
        return TRUE;
    return spread_input_fail(
        parser->input, word_at(parser, 0).start, error,
        ngettext("a row of this table needs %d input (0, 1 or -) and an output (0 or 1)",
                 "a row of this table needs %d inputs (0, 1 or -) and an output (0 or 1)", width),
        width);
}

static const char *find_equals_sign(SpreadSlice word)
{
    return memchr(word.start, '=', spread_slice_length(word));
}

/* Sorts the signals of ".gate TYPE pin=signal …" into inputs and outputs. */
static gboolean split_pins(Parser *parser, guint end, GArray *inputs, GArray *outputs,
                           GError **error)
{
    g_autofree char *type = copy_word(word_at(parser, 1));
    GHashTable *known = g_hash_table_lookup(parser->models, type);
    for (guint k = 2; k < end; k++) {
        SpreadSlice word = word_at(parser, k);
        const char *sign = find_equals_sign(word);
        if (!sign || sign + 1 == word.end)
            return fail(parser, error, _("each pin must be written as pin=signal"));
        g_autofree char *pin = g_strndup(word.start, sign - word.start);
        SpreadSlice signal = {sign + 1, word.end};
        gboolean driven = known ? g_hash_table_contains(known, pin) : k == end - 1;
        g_array_append_val(driven ? outputs : inputs, signal);
    }
    if (!known && !parser->has_guessed && statement_is(parser, ".subckt")) {
        spread_input_notice(parser->input, word_at(parser, 0).start,
                            _("the file has no model “%.*s”; the last pin of each such cell is "
                              "taken as its output"),
                            SPREAD_QUOTED(word_at(parser, 1)));
        parser->has_guessed = TRUE;
    }
    return TRUE;
}

static gboolean read_cell(Parser *parser, GError **error)
{
    gboolean is_latch = statement_is(parser, ".mlatch");
    guint end = parser->words->len;
    /* A latch's pins are followed by its clock and its initial value. */
    while (is_latch && end > 2 && !find_equals_sign(word_at(parser, end - 1)))
        end--;
    if (end < (is_latch ? 4 : 3))
        return fail(parser, error, _("the cell’s type or pins are missing"));

    g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(SpreadSlice));
    g_autoptr(GArray) outputs = g_array_new(FALSE, FALSE, sizeof(SpreadSlice));
    if (!split_pins(parser, end, inputs, outputs, error))
        return FALSE;
    const SpreadSlice *read = (const SpreadSlice *)inputs->data;
    for (guint k = 0; k < outputs->len; k++) {
        SpreadSlice output = g_array_index(outputs, SpreadSlice, k);
        gboolean added = is_latch && inputs->len > 0
                             ? spread_netlist_add_flip_flop(parser->netlist, output, read[0], error)
                             : spread_netlist_add_gate(parser->netlist, output, word_at(parser, 1),
                                                       read, inputs->len, error);
        if (!added)
            return FALSE;
    }
    return TRUE;
}

static gboolean read_statement(Parser *parser, GError **error)
{
    SpreadSlice keyword = word_at(parser, 0);
    if (keyword.start[0] != '.')
        return check_table_row(parser, error);
    parser->table_width = -1;
    if (statement_is(parser, ".inputs") || statement_is(parser, ".outputs") ||
        statement_is(parser, ".clock"))
        return read_ports(parser, error);
    if (statement_is(parser, ".names") || statement_is(parser, ".conn"))
        return read_table(parser, error);
    if (statement_is(parser, ".latch"))
        return parser->words->len < 3
                   ? fail(parser, error, _("a latch needs an input and an output"))
                   : spread_netlist_add_flip_flop(parser->netlist, word_at(parser, 2),
                                                  word_at(parser, 1), error);
    if (statement_is(parser, ".gate") || statement_is(parser, ".subckt") ||
        statement_is(parser, ".mlatch"))
        return read_cell(parser, error);

    g_autofree char *name = g_strdup_printf(" %.*s ", SPREAD_QUOTED(keyword));
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (strstr(ignored_statements, lower) || g_str_has_prefix(keyword.start, ".default_"))
        return TRUE;
    return spread_input_fail(parser->input, keyword.start, error,
                             _("“%.*s” is not a BLIF statement that can be drawn"),
                             SPREAD_QUOTED(keyword));
}

/* A file may omit its last .end, so only undefined signals prove that it is truncated. */
static gboolean check_missing_end(const Parser *parser, GError **error)
{
    const char *last = parser->input->text + parser->input->length - 1;
    if (spread_netlist_has_undefined(parser->netlist))
        return spread_input_fail(parser->input, last, error,
                                 _("the file ends before .end, with signals still undefined"));
    spread_input_notice(parser->input, last, _("there is no .end: the file may be cut short"));
    return TRUE;
}

static gboolean read_first_model(Parser *parser, char **name, GError **error)
{
    gboolean begun = FALSE;
    while (next_statement(&parser->at, parser->words)) {
        gboolean is_model = statement_is(parser, ".model");
        /* What follows .exdc is a second network, of don't-care conditions. */
        if (statement_is(parser, ".end") || statement_is(parser, ".exdc") || (is_model && begun))
            return TRUE;
        begun = begun || !statement_is(parser, ".search");
        if (is_model && parser->words->len > 1)
            *name = copy_word(word_at(parser, 1));
        if (!is_model && !read_statement(parser, error))
            return FALSE;
    }
    return check_missing_end(parser, error);
}

static SpreadGraph *read_blif(SpreadInput *input, GError **error)
{
    g_autoptr(SpreadNetlist) netlist = spread_netlist_new(input);
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(SpreadSlice));
    g_autoptr(GHashTable) models =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_hash_table_unref);
    Parser parser = {input, input->text, words, netlist, models, .table_width = -1};
    g_autofree char *name = NULL;

    find_models(&parser);
    if (!read_first_model(&parser, &name, error))
        return NULL;
    if (g_hash_table_size(models) > 1)
        spread_input_notice(input, NULL, _("the file has %u models; the first is drawn"),
                            g_hash_table_size(models));
    SpreadGraph *graph = spread_netlist_finish(netlist, error);
    if (graph)
        graph->name = g_steal_pointer(&name);
    return graph;
}

const SpreadReader spread_blif_reader = {recognises, read_blif};
