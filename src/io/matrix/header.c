#include "io/matrix/header.h"

#include "core/graph.h"
#include "io/matrix/line.h"

#include <glib/gi18n.h>

/* A title and empty rows may come before the banner. */
#define BANNER_LINES 10

const char *const spread_matrix_fields[] = {"pattern", "integer", "real", "complex", NULL};
const char *const spread_matrix_symmetries[] = {"general", "symmetric", "skew-symmetric",
                                                "hermitian", NULL};
static const char *const objects[] = {"matrix", "vector", NULL};
static const char *const formats[] = {"coordinate", "array", NULL};

static gboolean is_banner(const SpreadMatrixLine *line)
{
    if (line->n_words == 0)
        return FALSE;
    SpreadSlice first = line->words[0];
    gsize n_percent_signs = strspn(first.start, "%");
    first.start += n_percent_signs;
    gboolean names_a_format = line->n_words == 5 && (spread_slice_is(line->words[2], formats[0]) ||
                                                     spread_slice_is(line->words[2], formats[1]));
    return spread_slice_is(first, "MatrixMarket") ||
           (n_percent_signs == 2 && (spread_slice_is(first, "Matrix") || names_a_format));
}

static gboolean find_banner(const SpreadInput *input, SpreadMatrixLine *line)
{
    line->next = input->text + strspn(input->text, " \t\n");
    for (int k = 0; k < BANNER_LINES && *line->next; k++) {
        spread_matrix_line_split(line->next, TRUE, line);
        if (is_banner(line))
            return TRUE;
    }
    return FALSE;
}

gboolean spread_matrix_has_banner(const SpreadInput *input)
{
    SpreadMatrixLine line;
    return find_banner(input, &line);
}

static gboolean has_comma(const SpreadMatrixLine *line)
{
    return memchr(line->start, ',', line->next - line->start) != NULL;
}

/* How many entries follow, or -1 if one of them lies outside a matrix of this size. */
static gint64 count_entries(const SpreadMatrixLine *size, gint64 n_rows, gint64 n_columns)
{
    gboolean commas = has_comma(size);
    gint64 count = 0;
    for (SpreadMatrixLine line = *size; spread_matrix_line_find(line.next, commas, &line);
         count++) {
        gint64 row = spread_parse_count(line.words[0]);
        gint64 column = line.n_words > 1 ? spread_parse_count(line.words[1]) : 1;
        if ((row > 0 ? row : G_MAXINT) > n_rows || (column > 0 ? column : G_MAXINT) > n_columns)
            return -1;
    }
    return count;
}

/* Without a banner, the first line that has only counts; those before it are a title. */
static const char *skip_title(const SpreadInput *input)
{
    SpreadMatrixLine line = {.next = input->text};
    for (int k = 0; k < BANNER_LINES && spread_matrix_line_find(line.next, TRUE, &line); k++) {
        if (spread_matrix_line_is_counts(&line, line.n_words))
            return line.start;
    }
    return input->text;
}

/* An edge list may have one line that is cut short, but not two in succession. */
static gboolean values_follow(const SpreadMatrixLine *size)
{
    SpreadMatrixLine line = *size;
    for (int k = 0; k < 2; k++) {
        if (!spread_matrix_line_find(line.next, has_comma(size), &line) || line.n_words != 1 ||
            !spread_is_number(line.words[0]))
            return FALSE;
    }
    return TRUE;
}

gboolean spread_matrix_has_size_line(const SpreadInput *input)
{
    SpreadMatrixLine size;
    SpreadMatrixLine entry;
    if (!spread_matrix_line_find(skip_title(input), TRUE, &size) ||
        !spread_matrix_line_find(size.next, has_comma(&size), &entry))
        return FALSE;
    if (spread_matrix_line_is_counts(&size, 2))
        return values_follow(&size);
    if (!spread_matrix_line_is_counts(&size, 3))
        return FALSE;

    /* As an edge, a size line would join the last nodes, with the number of edges as its weight.
     * One that is square, or wider than the entries, is a size line even if the count is wrong. */
    gint64 n_rows = spread_parse_count(size.words[0]);
    gint64 n_columns = spread_parse_count(size.words[1]);
    gint64 count = count_entries(&size, n_rows, n_columns);
    return count >= 0 && (count == spread_parse_count(size.words[2]) || n_rows == n_columns ||
                          entry.n_words == 2);
}

static gboolean parse_keyword(const SpreadInput *input, SpreadSlice word, const char *const *names,
                              int *choice, GError **error)
{
    for (*choice = 0; names[*choice]; (*choice)++) {
        if (spread_slice_is(word, names[*choice]))
            return TRUE;
    }
    g_autofree char *known = g_strjoinv(", ", (char **)names);
    return spread_input_fail(input, word.start, error,
                             _("the banner has “%.*s” where one of these belongs: %s"),
                             SPREAD_QUOTED(word), known);
}

static gboolean read_banner(SpreadInput *input, const SpreadMatrixLine *banner,
                            SpreadMatrixHeader *header, GError **error)
{
    const SpreadSlice *words = banner->words;
    SpreadSlice name = {words[0].start + strspn(words[0].start, "%"), words[0].end};
    if (!spread_slice_is(name, "MatrixMarket") || banner->n_words < 5)
        return spread_input_fail(
            input, banner->start, error,
            _("the banner should read “%%%%MatrixMarket OBJECT FORMAT FIELD SYMMETRY”"));

    int field = SPREAD_MATRIX_REAL;
    int symmetry;
    if (!parse_keyword(input, words[1], objects, &header->is_vector, error) ||
        !parse_keyword(input, words[2], formats, &header->is_array, error) ||
        !(spread_slice_is(words[3], "double") ||
          parse_keyword(input, words[3], spread_matrix_fields, &field, error)) ||
        !parse_keyword(input, words[4], spread_matrix_symmetries, &symmetry, error))
        return FALSE;
    header->field = field;
    header->symmetry = symmetry;
    if (header->is_array && field == SPREAD_MATRIX_PATTERN)
        return spread_input_fail(input, banner->start, error, _("an array cannot be a pattern"));
    return TRUE;
}

static void guess_banner(SpreadInput *input, const SpreadMatrixLine *size,
                         SpreadMatrixHeader *header)
{
    SpreadMatrixLine entry;
    gboolean has_entry = spread_matrix_line_find(size->next, header->comma_separated, &entry);
    header->is_array = size->n_words == 2 && has_entry && entry.n_words == 1;
    int n_values = !has_entry ? 0 : entry.n_words - (header->is_array ? 0 : 2);
    header->field = n_values < 1    ? SPREAD_MATRIX_PATTERN
                    : n_values == 1 ? SPREAD_MATRIX_REAL
                                    : SPREAD_MATRIX_COMPLEX;
    spread_input_notice(input, size->start,
                        _("there is no full banner, so this was read as the size line of a "
                          "Matrix Market file: %s %s general"),
                        formats[header->is_array], spread_matrix_fields[header->field]);
}

/* Some collections put a % before the size line, so that tools for edge lists skip it. */
static gboolean find_commented_size(const char *from, const char *to, SpreadMatrixLine *size)
{
    gboolean found = FALSE;
    for (; from < to; from = spread_next_line(from)) {
        SpreadMatrixLine line;
        spread_matrix_line_split(from + strspn(from, " \t%"), TRUE, &line);
        if (spread_matrix_line_is_counts(&line, 3)) {
            *size = line;
            found = TRUE;
        }
    }
    return found;
}

static gboolean read_size(const SpreadInput *input, const SpreadMatrixLine *size,
                          SpreadMatrixHeader *header, GError **error)
{
    const char *position = header->size_line = size->start;
    int n = 3 - header->is_array - header->is_vector;
    if (!spread_matrix_line_is_counts(size, n))
        return spread_input_fail(input, position, error,
                                 ngettext("the size line should be %d whole number, not negative",
                                          "the size line should be %d whole numbers, none negative",
                                          n),
                                 n);
    gint64 n_rows = spread_parse_count(size->words[0]);
    gint64 n_columns = header->is_vector ? 1 : spread_parse_count(size->words[1]);
    gint64 n_entries = spread_parse_count(size->words[n - 1]);
    if ((n_rows == n_columns ? n_rows : n_rows + n_columns) > SPREAD_MAX_NODES)
        return spread_input_fail(input, position, error,
                                 _("the size is over the limit of %d nodes"), SPREAD_MAX_NODES);
    if (header->symmetry != SPREAD_MATRIX_GENERAL && (n_rows != n_columns || header->is_vector))
        return spread_input_fail(input, position, error, _("only a square matrix can be %s"),
                                 spread_matrix_symmetries[header->symmetry]);
    if (header->is_array && header->symmetry == SPREAD_MATRIX_GENERAL)
        n_entries = n_rows * n_columns;
    else if (header->is_array)
        n_entries = n_rows * (n_rows + (header->symmetry == SPREAD_MATRIX_SKEW ? -1 : 1)) / 2;
    if (n_entries > SPREAD_MAX_EDGES)
        return spread_input_fail(input, position, error,
                                 _("the size is over the limit of %d entries"), SPREAD_MAX_EDGES);
    header->n_rows = (int)n_rows;
    header->n_columns = (int)n_columns;
    header->n_entries = (int)n_entries;
    return TRUE;
}

/* Whether the line where the size belongs is like the entries below, and does not bound them. */
static gboolean is_first_entry(const SpreadMatrixLine *size, const SpreadMatrixHeader *header)
{
    SpreadMatrixLine entry;
    gint64 n_rows = spread_parse_count(size->words[0]);
    gint64 n_columns = size->n_words > 1 ? spread_parse_count(size->words[1]) : -1;
    if (n_rows < 1 || n_columns < 1 ||
        !spread_matrix_line_find(size->next, header->comma_separated, &entry) ||
        entry.n_words != size->n_words)
        return FALSE;
    gboolean bounds_next = spread_parse_count(entry.words[0]) <= n_rows &&
                           spread_parse_count(entry.words[1]) <= n_columns;
    return !bounds_next &&
           (!spread_matrix_line_is_counts(size, 3) ||
            count_entries(size, G_MAXINT, G_MAXINT) != spread_parse_count(size->words[2]));
}

gboolean spread_matrix_header_read(SpreadInput *input, SpreadMatrixHeader *header, GError **error)
{
    *header = (SpreadMatrixHeader){0};
    SpreadMatrixLine banner;
    SpreadMatrixLine size;
    gboolean has_banner = find_banner(input, &banner);
    gboolean is_declared = has_banner && banner.n_words > 1;
    if (is_declared && !read_banner(input, &banner, header, error))
        return FALSE;
    const char *body = has_banner ? banner.next : skip_title(input);
    if (spread_matrix_line_find(input->text, TRUE, &size) &&
        size.start < (has_banner ? banner.start : body))
        spread_input_notice(input, size.start, _("this was taken as a title"));

    if (!spread_matrix_line_find(body, TRUE, &size))
        return spread_input_fail(input, input->text + input->length, error,
                                 _("the file ends before its size line"));
    header->comma_separated = has_comma(&size);
    header->entries = size.next;
    if (!is_declared)
        guess_banner(input, &size, header);

    const char *first_line = size.start;
    if (!header->is_array && !header->is_vector && size.n_words == 2 &&
        find_commented_size(body, first_line, &size)) {
        header->entries = first_line;
        spread_input_notice(input, size.start, _("this comment was taken as the size line"));
    }
    if (is_declared && !header->is_array && !header->is_vector && size.start == first_line &&
        is_first_entry(&size, header))
        return spread_input_fail(input, size.start, error,
                                 _("the size line is missing: this looks like the first entry"));
    return read_size(input, &size, header, error);
}
