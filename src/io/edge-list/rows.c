#include "io/edge-list/rows.h"

#include "io/slice.h"

#define MAX_COUNTED_WIDTH 64
#define NO_BREAK_SPACE "\xc2\xa0"

static const char *skip_padding(const SpreadRowReader *rows, const char *c)
{
    for (;;) {
        if (*c == ' ' || (*c == '\t' && rows->separator != '\t'))
            c++;
        else if (c[0] == NO_BREAK_SPACE[0] && c[1] == NO_BREAK_SPACE[1])
            c += 2;
        else
            return c;
    }
}

static gboolean ends_cell(const SpreadRowReader *rows, char c)
{
    return c == '\n' || c == '\0' || c == rows->separator || (rows->separator == ' ' && c == '\t');
}

static const char *append_quoted(SpreadRowReader *rows, const char *c)
{
    for (c++; *c; c++) {
        if (*c == '"' && *++c != '"')
            return c;
        g_string_append_c(rows->text, *c);
    }
    rows->open_quote = TRUE;
    return c;
}

static void trim_cell(GString *text, gsize start)
{
    while (text->len > start) {
        const char *end = text->str + text->len;
        gboolean no_break = text->len - start >= 2 && g_str_equal(end - 2, NO_BREAK_SPACE);
        if (!no_break && end[-1] != ' ' && end[-1] != '\t')
            return;
        g_string_truncate(text, text->len - (no_break ? 2 : 1));
    }
}

/* Returns where the cell ends. */
static const char *append_cell(SpreadRowReader *rows, const char *c)
{
    gsize start = rows->text->len;
    /* NetworkX ends a row with a Python dictionary, which contains spaces. */
    gboolean is_dictionary = *c == '{' && rows->separator == ' ' && rows->offsets->len >= 2;
    if (*c == '"')
        c = append_quoted(rows, c);
    const char *end = is_dictionary ? strchrnul(c, '\n') : c;
    while (!ends_cell(rows, *end))
        end++;
    g_string_append_len(rows->text, c, end - c);
    trim_cell(rows->text, start);

    g_array_append_val(rows->offsets, start);
    if (rows->text->len > start)
        rows->n_cells = (int)rows->offsets->len;
    g_string_append_c(rows->text, '\0');
    return end;
}

static void read_row(SpreadRowReader *rows)
{
    rows->start = rows->next;
    rows->n_cells = 0;
    g_string_truncate(rows->text, 0);
    g_array_set_size(rows->offsets, 0);

    const char *c = skip_padding(rows, rows->start);
    if (*c == '#' || *c == '%' || (c[0] == '/' && c[1] == '/')) {
        if (!rows->ambiguous_comment && g_ascii_isalnum(c[1]))
            rows->ambiguous_comment = c;
        c = strchrnul(c, '\n');
    }
    while (*c != '\n' && *c != '\0') {
        if (rows->separator == ' ' && *c == '#' && rows->n_cells >= 2)
            break;
        c = append_cell(rows, c);
        c = skip_padding(rows, c + (*c == rows->separator));
    }
    rows->next = spread_next_line(c);
}

gboolean spread_rows_next(SpreadRowReader *rows)
{
    rows->open_quote = FALSE;
    while (*rows->next) {
        read_row(rows);
        if (rows->n_cells > 0 || rows->open_quote)
            return TRUE;
    }
    return FALSE;
}

int spread_rows_modal_width(SpreadRowReader *rows, int *n_split)
{
    const char *resume = rows->next;
    int counts[MAX_COUNTED_WIDTH + 1] = {0};
    for (int k = 0; k < SPREAD_SAMPLE_ROWS && spread_rows_next(rows); k++)
        counts[MIN(rows->n_cells, MAX_COUNTED_WIDTH)]++;
    rows->next = resume;

    int mode = 2;
    *n_split = 0;
    for (int width = 2; width <= MAX_COUNTED_WIDTH; width++) {
        *n_split += counts[width];
        mode = counts[width] > counts[mode] ? width : mode;
    }
    return mode;
}

/* Whether every comma in the next rows is inside a number after the second word: "1 2 0,5". */
static gboolean commas_are_decimal(SpreadRowReader *rows)
{
    const char *resume = rows->next;
    gboolean decimal = TRUE;
    rows->separator = ' ';
    for (int k = 0; decimal && k < SPREAD_SAMPLE_ROWS && spread_rows_next(rows); k++) {
        for (int c = 0; c < rows->n_cells; c++) {
            const char *cell = spread_rows_cell(rows, c);
            decimal &= !strchr(cell, ',') || (c >= 2 && spread_is_number(spread_slice(cell)));
        }
    }
    rows->next = resume;
    return decimal;
}

/* Names often contain spaces and sometimes commas, so the separators that are rarest in names are
 * tried first. The first to split more than half as many rows as the best one is chosen. */
static char detect_separator(SpreadRowReader *rows)
{
    static const char candidates[] = "\t;|, ";
    int n_split[sizeof candidates] = {0};
    int best = 0;
    for (int k = 0; candidates[k]; k++) {
        if (candidates[k] == ',' && commas_are_decimal(rows))
            continue;
        rows->separator = candidates[k];
        spread_rows_modal_width(rows, &n_split[k]);
        best = MAX(best, n_split[k]);
    }
    for (int k = 0; candidates[k]; k++) {
        if (2 * n_split[k] > best)
            return candidates[k];
    }
    return ' ';
}

SpreadRowReader spread_rows_begin(const SpreadInput *input)
{
    SpreadRowReader rows = {
        .next = input->text,
        .text = g_string_new(NULL),
        .offsets = g_array_new(FALSE, FALSE, sizeof(gsize)),
    };
    const char *hint = input->text + (*input->text == '"');
    if (g_ascii_strncasecmp(hint, "sep=", 4) == 0 && hint[4] && strchr("\t;|, ", hint[4])) {
        rows.separator = hint[4];
        rows.next = spread_next_line(hint);
    } else {
        rows.separator = detect_separator(&rows);
    }
    return rows;
}

void spread_rows_clear(SpreadRowReader *rows)
{
    g_string_free(rows->text, TRUE);
    g_array_unref(rows->offsets);
}
