#include "io/network/json-document.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/slice.h"

#include <glib/gi18n.h>

/* JSON-GLib's parser is recursive. */
#define MAX_DEPTH 128
/* A whole number with more digits may not fit JSON-GLib's integers. */
#define MAX_INTEGER_DIGITS 18

/* JSON-GLib's tree, measured on node-link files. */
#define BYTES_PER_OBJECT 560.0
#define BYTES_PER_CHARACTER 6.0

typedef struct {
    const SpreadInput *input;
    GString *out;
    GArray *starts;
    const char *open[MAX_DEPTH];
    int depth;
} Scanner;

static const char *string_end(const char *c)
{
    for (c++; *(c += strcspn(c, "\"\\")) == '\\' && c[1];)
        c += 2;
    return *c == '"' ? c + 1 : NULL;
}

/* Respells what JSON-GLib cannot read. An integer beyond 64 bits keeps its digits, as text. */
static void append_word(GString *out, SpreadSlice word)
{
    SpreadSlice magnitude = {word.start + (*word.start == '-'), word.end};
    gint64 value;
    g_autofree char *text =
        spread_slice_length(word) > MAX_INTEGER_DIGITS ? spread_slice_dup(word) : NULL;
    gboolean is_huge = text && spread_parse_count(magnitude) >= 0 &&
                       !g_ascii_string_to_signed(text, 10, -G_MAXINT64, G_MAXINT64, &value, NULL);
    if (spread_slice_is(word, "NaN"))
        g_string_append(out, "null");
    else if (spread_slice_is(magnitude, "Infinity"))
        g_string_append(out, *word.start == '-' ? "-1.0e999" : "1.0e999");
    else if (is_huge)
        g_string_append_printf(out, "\"%s\"", text);
    else
        g_string_append_len(out, word.start, word.end - word.start);
}

static gboolean scan_bracket(Scanner *scanner, const char *c, GError **error)
{
    if (*c == '{' || *c == '[') {
        if (scanner->depth == MAX_DEPTH)
            return spread_input_fail(scanner->input, c, error,
                                     _("the lists are nested too deeply"));
        scanner->open[scanner->depth++] = c;
    } else if (*c == '}' || *c == ']') {
        if (scanner->depth == 0 || (*scanner->open[--scanner->depth] == '{') != (*c == '}'))
            return spread_input_fail(scanner->input, c, error, _("this “%c” closes nothing"), *c);
        if (*c == '}')
            g_array_append_val(scanner->starts, scanner->open[scanner->depth]);
    }
    return TRUE;
}

/* Checks the brackets and words, and copies the text with the same lines. */
static gboolean scan(Scanner *scanner, GError **error)
{
    const SpreadInput *input = scanner->input;
    const char *c = input->text;
    for (const char *end; c && *c; c = end) {
        end = c + strcspn(c, "{}[],:\" \t\n");
        if (end > c) {
            SpreadSlice word = {c, end};
            if (*end && !spread_is_number(word) &&
                !spread_slice_is_any(word, (const char *[]){"true", "false", "null", NULL}))
                return spread_input_fail(input, c, error, _("“%.*s” is not a JSON value"),
                                         SPREAD_QUOTED(word));
            append_word(scanner->out, word);
        } else if (!scan_bracket(scanner, c, error)) {
            return FALSE;
        } else if ((end = *c == '"' ? string_end(c) : c + 1)) {
            g_string_append_len(scanner->out, c, end - c);
        }
        if (end && scanner->depth == 0 && !g_ascii_isspace(*c) && end[strspn(end, " \t\n")])
            return spread_input_fail(input, end + strspn(end, " \t\n"), error,
                                     _("there is more text after the end of the JSON"));
    }
    return (c && scanner->depth == 0) ||
           spread_input_fail(input, input->text + input->length, error,
                             _("the file is cut short: a bracket or a quote is never closed"));
}

static void record_object(JsonParser *parser, JsonObject *object, gpointer objects)
{
    g_ptr_array_add(objects, object);
}

gboolean spread_json_document_parse(SpreadJsonDocument *document, const SpreadInput *input,
                                    GError **error)
{
    *document = (SpreadJsonDocument){
        json_parser_new(), g_array_new(FALSE, FALSE, sizeof(const char *)), g_ptr_array_new()};
    g_autoptr(GString) text = g_string_sized_new(input->length);
    if (!scan(&(Scanner){input, text, document->starts}, error))
        return FALSE;

    double bytes = BYTES_PER_OBJECT * document->starts->len + BYTES_PER_CHARACTER * text->len;
    if (!spread_memory_check(bytes, input->name, error))
        return FALSE;

    g_autoptr(GError) failure = NULL;
    g_signal_connect(document->parser, "object-end", G_CALLBACK(record_object), document->objects);
    if (json_parser_load_from_data(document->parser, text->str, (gssize)text->len, &failure))
        return TRUE;
    /* The message is "<data>:LINE:COLUMN: Parse error: cause", or a translation of it. */
    const char *place = strchr(failure->message, ':');
    const char *cause = g_strrstr(failure->message, ": ");
    g_autofree char *valid = g_utf8_make_valid(cause ? cause + 2 : failure->message, -1);
    return spread_fail_at(error, input->name, place ? g_ascii_strtoll(place + 1, NULL, 10) : 0,
                          _("the JSON is malformed: %s"), valid);
}

void spread_json_document_clear(SpreadJsonDocument *document)
{
    g_clear_object(&document->parser);
    g_clear_pointer(&document->starts, g_array_unref);
    g_clear_pointer(&document->objects, g_ptr_array_unref);
}

const char *spread_json_document_position(const SpreadJsonDocument *document, JsonObject *object)
{
    guint k;
    return g_ptr_array_find(document->objects, object, &k) && k < document->starts->len
               ? g_array_index(document->starts, const char *, k)
               : NULL;
}
