#include "io/matrix/entries.h"

#include "io/matrix/line.h"

#include <glib/gi18n.h>
#include <math.h>

#define CANCEL_CHECK_INTERVAL (1 << 18)
/* This many digits cannot overflow an int. */
#define MAX_INT_DIGITS 9

SpreadMatrixScan spread_matrix_scan_begin(SpreadInput *input, const SpreadMatrixHeader *header)
{
    /* Just past the end of column -1, from where an array steps to its first entry. */
    SpreadMatrixRecord before_first = {.row = header->n_rows, .column = -1};
    return (SpreadMatrixScan){input, header, header->entries, .entry = before_first};
}

/* Arrays go down each column; with a symmetry, from the diagonal or just below it. */
static void step_through_array(const SpreadMatrixHeader *header, SpreadMatrixRecord *entry)
{
    if (++entry->row < header->n_rows)
        return;
    entry->column++;
    entry->row = header->symmetry == SPREAD_MATRIX_GENERAL
                     ? 0
                     : entry->column + (header->symmetry == SPREAD_MATRIX_SKEW);
}

static gboolean read_index(const SpreadMatrixScan *scan, SpreadSlice word, int limit, int *index,
                           GError **error)
{
    gint64 value = spread_parse_count((SpreadSlice){word.start + (*word.start == '+'), word.end});
    if (value < 1 || value > limit)
        return spread_input_fail(scan->input, word.start, error,
                                 _("the index “%.*s” is not a whole number from 1 to %d"),
                                 SPREAD_QUOTED(word), limit);
    *index = (int)value - 1;
    return TRUE;
}

static gboolean read_values(SpreadMatrixScan *scan, const SpreadMatrixLine *line, int n_indices,
                            GError **error)
{
    int expected = spread_matrix_n_values(scan->header);
    int found = line->n_words - n_indices;
    if (found > expected && expected > 0)
        return spread_input_fail(scan->input, line->start, error,
                                 _("this line has more numbers than an entry of type %s"),
                                 spread_matrix_fields[scan->header->field]);
    gboolean is_last = scan->n_read == scan->header->n_entries;
    if (found < expected && (found > 0 || (is_last && scan->with_values && !scan->missing_values)))
        return spread_input_fail(scan->input, line->start, error, _("this entry is cut short"));

    for (int k = 0; k < found; k++) {
        SpreadSlice word = line->words[n_indices + k];
        if (!spread_is_number(word))
            return spread_input_fail(scan->input, word.start, error, _("“%.*s” is not a number"),
                                     SPREAD_QUOTED(word));
        if (!scan->decimal_comma && memchr(word.start, ',', word.end - word.start))
            scan->decimal_comma = word.start;
        if (k < expected)
            scan->entry.values[k] = word;
    }
    scan->entry.n_values = MIN(found, expected);
    const char **first = found < expected   ? &scan->missing_values
                         : found > expected ? &scan->extra_values
                                            : &scan->with_values;
    if (!*first)
        *first = line->start;
    return TRUE;
}

static gboolean read_line(SpreadMatrixScan *scan, GError **error)
{
    const SpreadMatrixHeader *header = scan->header;
    SpreadMatrixRecord *entry = &scan->entry;
    SpreadMatrixLine line;
    if (!spread_matrix_line_find(scan->next, header->comma_separated, &line))
        return spread_input_fail(scan->input, scan->input->text + scan->input->length, error,
                                 _("the file ends after entry %d of %d"), scan->n_read - 1,
                                 header->n_entries);
    scan->next = line.next;

    int n_indices = header->is_array ? 0 : 2 - header->is_vector;
    if (line.n_words < n_indices || (!*line.next && scan->n_read < header->n_entries &&
                                     line.n_words < n_indices + spread_matrix_n_values(header)))
        return spread_input_fail(scan->input, line.start, error, _("this entry is cut short"));
    if (header->is_array)
        step_through_array(header, entry);
    else
        entry->column = 0;
    return (n_indices < 1 || read_index(scan, line.words[0], header->n_rows, &entry->row, error)) &&
           (n_indices < 2 ||
            read_index(scan, line.words[1], header->n_columns, &entry->column, error)) &&
           read_values(scan, &line, n_indices, error);
}

static inline const char *read_index_fast(const char *c, int limit, int *index)
{
    while (*c == ' ')
        c++;
    const char *first = c;
    unsigned value = 0;
    for (unsigned digit; (digit = (guint8)*c - '0') < 10; c++)
        value = 10 * value + digit;
    *index = (int)(value - 1);
    return c - first <= MAX_INT_DIGITS && value - 1 < (unsigned)limit ? c : NULL;
}

/* Nearly every line is "ROW COLUMN" or "ROW COLUMN VALUE" and needs no notice. This reads those,
 * and leaves the scan where it was for any other. */
static gboolean read_line_fast(SpreadMatrixScan *scan)
{
    const SpreadMatrixHeader *header = scan->header;
    SpreadMatrixRecord *entry = &scan->entry;
    const char *c = read_index_fast(scan->next, header->n_rows, &entry->row);
    if (!c || !(c = read_index_fast(c, header->n_columns, &entry->column)))
        return FALSE;

    entry->n_values = spread_matrix_n_values(header);
    for (int k = 0; k < entry->n_values; k++) {
        if (*c != ' ')
            return FALSE;
        while (*c == ' ')
            c++;
        entry->values[k] = (SpreadSlice){c, c + strcspn(c, " ,\n")};
        if (!spread_is_number(entry->values[k]))
            return FALSE;
        c = entry->values[k].end;
    }
    if (*c != '\n')
        return FALSE;
    scan->next = c + 1;
    return TRUE;
}

gboolean spread_matrix_scan_next(SpreadMatrixScan *scan, GError **error)
{
    const SpreadMatrixHeader *header = scan->header;
    if (++scan->n_read % CANCEL_CHECK_INTERVAL == 0 &&
        g_cancellable_set_error_if_cancelled(scan->input->cancellable, error))
        return FALSE;
    gboolean try_fast_path = scan->with_values && !header->is_array && !header->is_vector;
    return (try_fast_path && read_line_fast(scan)) || read_line(scan, error);
}

gboolean spread_matrix_scan_end(SpreadMatrixScan *scan, GError **error)
{
    SpreadInput *input = scan->input;
    SpreadMatrixLine line;
    if (spread_matrix_line_find(scan->next, scan->header->comma_separated, &line))
        return spread_input_fail(input, line.start, error,
                                 _("there are more entries than the %d that the size line gives"),
                                 scan->header->n_entries);
    if (scan->missing_values)
        spread_input_notice(input, scan->missing_values,
                            _("entries with no value, like this one, were taken as 1"));
    if (scan->extra_values)
        spread_input_notice(input, scan->extra_values,
                            _("the banner says “pattern”, so values like this one were ignored"));
    if (scan->decimal_comma)
        spread_input_notice(input, scan->decimal_comma,
                            _("commas in numbers were read as decimal commas"));
    if (scan->n_read > 0 && !*scan->next && !g_ascii_isspace(scan->next[-1]))
        spread_input_notice(input, scan->next,
                            _("the last line has no line end; it was taken to be whole"));
    return TRUE;
}

double spread_matrix_entry_magnitude(const SpreadMatrixRecord *entry)
{
    double real = entry->n_values > 0 ? spread_parse_number(entry->values[0]) : 1;
    return entry->n_values > 1 ? hypot(real, spread_parse_number(entry->values[1])) : fabs(real);
}
