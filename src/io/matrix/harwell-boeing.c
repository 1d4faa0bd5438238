/* Harwell-Boeing and Rutherford-Boeing files of assembled matrices (Duff, Grimes and Lewis): the
 * compressed columns, in fields of a fixed width that Fortran formats give. They are rewritten as
 * Matrix Market text, so that they are read and permuted as that is. O(length of the file). */
#include "io/interpretation.h"
#include "io/matrix/matrix.h"
#include "io/slice.h"

#include <glib/gi18n.h>

#define MAX_FIELD_WIDTH 100

/* A run of fixed-width fields. */
typedef struct {
    const SpreadInput *input;
    const char *line, *next;
    int per_line, width, n_on_line;
} Fields;

typedef struct {
    char type[4];
    gint64 n_rows, n_columns, n_entries;
    Fields pointers, indices, values;
} Header;

static const char *nth_line(const SpreadInput *input, int n)
{
    const char *line = input->text;
    while (n-- > 0)
        line = spread_next_line(line);
    return line;
}

/* Such as "(16I5)" or "(1P,4E20.12)". Moves `c` past it. */
static gboolean read_format(const SpreadInput *input, const char **c, Fields *fields)
{
    const char *open = *c + strcspn(*c, "(\n");
    *c = open + strcspn(open, ")\n");
    g_autofree char *format = spread_slice_dup((SpreadSlice){open, *c});
    g_autoptr(GRegex) regex =
        g_regex_new("(\\d{0,4})\\s*\\(?[IEDFG]S?\\s*(\\d{1,3})", G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, format, 0, &match))
        return FALSE;
    g_auto(GStrv) groups = g_match_info_fetch_all(match);
    *fields = (Fields){input, .per_line = (int)MAX(1, spread_parse_count(spread_slice(groups[1]))),
                       .width = (int)spread_parse_count(spread_slice(groups[2]))};
    return fields->width > 0 && fields->width <= MAX_FIELD_WIDTH;
}

static gboolean read_header(const SpreadInput *input, Header *header, GError **error)
{
    const char *c = nth_line(input, 1);
    for (int k = 0; k < 4; k++)
        spread_next_word(&c);
    gboolean has_right_hand_side = spread_parse_count(spread_next_word(&c)) > 0;

    const char *line = c = nth_line(input, 2);
    SpreadSlice type = spread_next_word(&c);
    for (int k = 0; k < 3 && spread_slice_length(type) == 3; k++)
        header->type[k] = g_ascii_tolower(type.start[k]);
    header->n_rows = spread_parse_count(spread_next_word(&c));
    header->n_columns = spread_parse_count(spread_next_word(&c));
    header->n_entries = spread_parse_count(spread_next_word(&c));
    if (header->type[2] == 'e')
        return spread_input_fail(
            input, line, error,
            _("this matrix is in elemental form; only assembled ones are read"));
    if (header->type[2] != 'a' || header->n_rows < 0 || header->n_columns < 0 ||
        header->n_entries < 0)
        return spread_input_fail(input, line, error,
                                 _("expected a type such as “RSA”, and three sizes"));
    if (header->n_rows + (header->n_rows == header->n_columns ? 0 : header->n_columns) >
        SPREAD_MAX_NODES)
        return spread_input_fail(input, line, error, _("the size is over the limit of %d nodes"),
                                 SPREAD_MAX_NODES);

    line = c = nth_line(input, 3);
    if (!read_format(input, &c, &header->pointers) || !read_format(input, &c, &header->indices) ||
        (!strchr("pq", header->type[0]) && !read_format(input, &c, &header->values)))
        return spread_input_fail(input, line, error,
                                 _("expected a Fortran format such as “(16I5)” for each part"));
    header->pointers.line = header->pointers.next = nth_line(input, 4 + has_right_hand_side);
    return TRUE;
}

static gboolean next_field(Fields *fields, SpreadSlice *word, GError **error)
{
    if (fields->n_on_line++ == fields->per_line || *fields->next == '\n') {
        fields->line = fields->next = spread_next_line(fields->next);
        fields->n_on_line = 1;
    }
    const char *start = fields->next;
    while (fields->next < start + fields->width && *fields->next && *fields->next != '\n')
        fields->next++;
    *word = spread_slice_trimmed((SpreadSlice){start, fields->next});
    if (!*fields->next && fields->next < start + fields->width)
        return spread_input_fail(fields->input, fields->next, error, _("the matrix is cut short"));
    return spread_is_number(*word) ||
           spread_input_fail(fields->input, fields->line, error, _("“%.*s” is not a number"),
                             SPREAD_QUOTED(*word));
}

static gboolean next_integer(Fields *fields, gint64 min, gint64 max, gint64 *value, GError **error)
{
    SpreadSlice word;
    if (!next_field(fields, &word, error))
        return FALSE;
    *value = spread_parse_count(word);
    return (*value >= min && *value <= max) ||
           spread_input_fail(fields->input, fields->line, error,
                             _("the index “%.*s” is out of range or out of order"),
                             SPREAD_QUOTED(word));
}

/* Starts `after` on the line that follows `count` of `fields`. */
static gboolean find_following(Fields fields, gint64 count, Fields *after, GError **error)
{
    SpreadSlice word;
    for (gint64 k = 0; k < count; k++) {
        if (!next_field(&fields, &word, error))
            return FALSE;
    }
    after->line = after->next = spread_next_line(fields.next);
    return TRUE;
}

static gboolean append_entry(Header *header, gint64 column, GString *out, GError **error)
{
    gint64 row;
    if (!next_integer(&header->indices, 1, header->n_rows, &row, error))
        return FALSE;
    g_string_append_printf(out, "%d %d", (int)row, (int)column);
    for (int k = 0; header->values.input && k < (header->type[0] == 'c' ? 2 : 1); k++) {
        SpreadSlice word;
        if (!next_field(&header->values, &word, error))
            return FALSE;
        g_string_append_c(out, ' ');
        spread_append_plain_number(out, word, FALSE);
    }
    g_string_append_c(out, '\n');
    return TRUE;
}

static gboolean append_entries(Header *header, GString *out, GError **error)
{
    gint64 end = header->n_entries + 1;
    gint64 entry;
    if (!find_following(header->pointers, header->n_columns + 1, &header->indices, error) ||
        !find_following(header->indices, header->n_entries, &header->values, error) ||
        !next_integer(&header->pointers, 1, 1, &entry, error))
        return FALSE;
    for (gint64 column = 1, stop; column <= header->n_columns; column++) {
        if (!next_integer(&header->pointers, column == header->n_columns ? end : entry, end, &stop,
                          error))
            return FALSE;
        for (; entry < stop; entry++) {
            if (!append_entry(header, column, out, error))
                return FALSE;
        }
    }
    return TRUE;
}

static void append_banner(const Header *header, GString *out)
{
    const char *type = header->type;
    g_string_printf(out, "%%%%MatrixMarket matrix coordinate %s %s\n%d %d %" G_GINT64_FORMAT "\n",
                    !header->values.input ? "pattern"
                    : type[0] == 'c'      ? "complex"
                    : type[0] == 'i'      ? "integer"
                                          : "real",
                    type[1] == 's'   ? "symmetric"
                    : type[1] == 'h' ? "hermitian"
                    : type[1] == 'z' ? "skew-symmetric"
                                     : "general",
                    (int)header->n_rows, (int)header->n_columns, header->n_entries);
}

static SpreadGraph *read_matrix(SpreadInput *input, GError **error)
{
    Header header = {0};
    g_autoptr(GString) text = g_string_new(NULL);
    if (!read_header(input, &header, error))
        return NULL;
    append_banner(&header, text);
    if (!append_entries(&header, text, error))
        return NULL;
    g_autoptr(SpreadInput) rewritten =
        spread_input_new(input->name, text->str, text->len, &input->options, error);
    SpreadGraph *graph = rewritten ? spread_matrix_reader.read(rewritten, error) : NULL;
    if (!graph)
        return NULL;
    graph->source->text = g_bytes_ref(rewritten->bytes);
    SpreadInterpretation *interpretation = spread_interpretation_new();
    interpretation->format = "harwell-boeing";
    spread_interpretation_attach(interpretation, graph);
    return graph;
}

static gboolean recognises(const SpreadInput *input)
{
    return spread_input_matches(
        input, "[^\\n]*\\n( +\\d+){3,5} *\\n[rcpiq][suhzr][ae] {3,}(\\d+ +\\d+|\\d*\\z)");
}

const SpreadReader spread_harwell_boeing_reader = {recognises, read_matrix};
