#include "io/matrix/entries.h"

#include "io/matrix/line.h"

#include <glib/gi18n.h>
#include <math.h>

#define ENTRIES_BETWEEN_CANCEL_CHECKS (1 << 18)
/* So many digits cannot overflow an int. */
#define SAFE_DIGITS 9

SpreadMatrixScan spread_matrix_scan_begin(SpreadInput *input, const SpreadMatrixHeader *header)
{
    /* Just past the end of column -1, from where an array steps to its first place. */
    SpreadMatrixEntry before_first = {.row = header->n_rows, .column = -1};
    return (SpreadMatrixScan){input, header, header->entries, .entry = before_first};
}

/* Arrays go down each column; with a symmetry, from the diagonal or just below it. */
static void step_through_array(const SpreadMatrixHeader *header, SpreadMatrixEntry *entry)
{
    if (++entry->row < header->n_rows)
        return;
    entry->column++;
    entry->row = header->symmetry == SPREAD_MATRIX_GENERAL
                     ? 0
                     : entry->column + (header->symmetry == SPREAD_MATRIX_SKEW);
}

static gboolean read_index(const SpreadMatrixScan *scan, SpreadWord word, int limit, int *index,
                           GError **error)
{
    gint64 value = spread_count_value((SpreadWord){word.start + (*word.start == '+'), word.end});
    if (value < 1 || value > limit)
        return spread_input_fail(scan->input, word.start, error,
                                 _("the index “%.*s” is not a whole number from 1 to %d"),
                                 SPREAD_QUOTED(word), limit);
    *index = (int)value - 1;
    return TRUE;
}

static void remember(const char **first, const char *place)
{
    if (!*first)
        *first = place;
}

static gboolean read_values(SpreadMatrixScan *scan, const SpreadMatrixLine *line, int n_indices,
                            GError **error)
{
    int wanted = spread_matrix_n_values(scan->header);
    int found = line->n_words - n_indices;
    if (found > wanted && wanted > 0)
        return spread_input_fail(scan->input, line->start, error,
                                 _("this line has more numbers than an entry of type %s"),
                                 spread_matrix_fields[scan->header->field]);
    gboolean is_last = scan->n_read == scan->header->n_entries;
    if (found < wanted && (found > 0 || (is_last && scan->with_values && !scan->lacking_values)))
        return spread_input_fail(scan->input, line->start, error, _("this entry is cut short"));

    for (int k = 0; k < found; k++) {
        SpreadWord word = line->words[n_indices + k];
        if (!spread_is_number(word))
            return spread_input_fail(scan->input, word.start, error, _("“%.*s” is not a number"),
                                     SPREAD_QUOTED(word));
        if (memchr(word.start, ',', word.end - word.start))
            remember(&scan->decimal_comma, word.start);
        if (k < wanted)
            scan->entry.values[k] = word;
    }
    scan->entry.n_values = MIN(found, wanted);
    remember(found < wanted   ? &scan->lacking_values
             : found > wanted ? &scan->surplus_values
                              : &scan->with_values,
             line->start);
    return TRUE;
}

static gboolean read_any_line(SpreadMatrixScan *scan, GError **error)
{
    const SpreadMatrixHeader *header = scan->header;
    SpreadMatrixEntry *entry = &scan->entry;
    SpreadMatrixLine line;
    if (!spread_matrix_line_find(scan->next, header->commas_part, &line))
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

static inline const char *read_plain_index(const char *c, int limit, int *index)
{
    while (*c == ' ')
        c++;
    const char *first = c;
    unsigned value = 0;
    for (unsigned digit; (digit = (guint8)*c - '0') < 10; c++)
        value = 10 * value + digit;
    *index = (int)(value - 1);
    return c - first <= SAFE_DIGITS && value - 1 < (unsigned)limit ? c : NULL;
}

/* Nearly every line is "ROW COLUMN" or "ROW COLUMN VALUE" and needs no remark. This reads those,
 * and leaves the scan where it was for any other. */
static gboolean read_plain_line(SpreadMatrixScan *scan)
{
    const SpreadMatrixHeader *header = scan->header;
    SpreadMatrixEntry *entry = &scan->entry;
    const char *c = read_plain_index(scan->next, header->n_rows, &entry->row);
    if (!c || !(c = read_plain_index(c, header->n_columns, &entry->column)))
        return FALSE;

    entry->n_values = spread_matrix_n_values(header);
    for (int k = 0; k < entry->n_values; k++) {
        if (*c != ' ')
            return FALSE;
        while (*c == ' ')
            c++;
        entry->values[k] = (SpreadWord){c, c + strcspn(c, " ,\n")};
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
    if (++scan->n_read % ENTRIES_BETWEEN_CANCEL_CHECKS == 0 &&
        g_cancellable_set_error_if_cancelled(scan->input->cancellable, error))
        return FALSE;
    gboolean may_be_plain = scan->with_values && !header->is_array && !header->is_vector;
    return (may_be_plain && read_plain_line(scan)) || read_any_line(scan, error);
}

gboolean spread_matrix_scan_end(SpreadMatrixScan *scan, GError **error)
{
    SpreadInput *input = scan->input;
    SpreadMatrixLine line;
    if (spread_matrix_line_find(scan->next, scan->header->commas_part, &line))
        return spread_input_fail(input, line.start, error,
                                 _("there are more entries than the %d that the size line gives"),
                                 scan->header->n_entries);
    if (scan->lacking_values)
        spread_input_notice(input, scan->lacking_values,
                            _("entries with no value, like this one, were taken as 1"));
    if (scan->surplus_values)
        spread_input_notice(input, scan->surplus_values,
                            _("the banner says “pattern”, so values like this one were ignored"));
    if (scan->decimal_comma)
        spread_input_notice(input, scan->decimal_comma,
                            _("commas in numbers were read as decimal commas"));
    if (scan->n_read > 0 && !*scan->next && !g_ascii_isspace(scan->next[-1]))
        spread_input_notice(input, scan->next,
                            _("the last line has no line end; it was taken to be whole"));
    return TRUE;
}

double spread_matrix_entry_magnitude(const SpreadMatrixEntry *entry)
{
    double real = entry->n_values > 0 ? spread_number_value(entry->values[0]) : 1;
    return entry->n_values > 1 ? hypot(real, spread_number_value(entry->values[1])) : fabs(real);
}
