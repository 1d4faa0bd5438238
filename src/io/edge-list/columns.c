/* Detects the header of an edge list, and the meaning of its columns. */
#include "io/edge-list/rows.h"
#include "io/slice.h"

#include <glib/gi18n.h>

#define MAX_TITLE_ROWS 10

static const char source_names[] =
    "^(source|src|from|tail|start|origin|parent|(node|vertex|id)[ _]?[1a])([ _]?(node|id|name))*$";
static const char target_names[] = "^(target|dst|dest|destination|to|head|end|child|"
                                   "(node|vertex|id)[ _]?[2b])([ _]?(node|id|name))*$";
static const char weight_names[] = "^(weight|value|count|strength)s?$";

static int find_column(const SpreadRowReader *rows, const char *pattern)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    for (int k = 0; k < rows->n_cells; k++) {
        if (g_regex_match(regex, spread_rows_cell(rows, k), 0, NULL))
            return k;
    }
    return -1;
}

static void read_header(const SpreadRowReader *rows, SpreadEdgeColumns *columns)
{
    columns->width = rows->n_cells;
    columns->names = g_new0(char *, rows->n_cells + 1);
    for (int k = 0; k < rows->n_cells; k++)
        columns->names[k] = g_strdup(spread_rows_cell(rows, k));
    int weight = find_column(rows, weight_names);
    columns->weight = weight >= 0 ? weight : MAX(columns->source, columns->target) + 1;
}

/* Looks among the first rows for one that names both ends. */
static gboolean find_known_header(SpreadRowReader *rows, SpreadEdgeColumns *columns,
                                  const char **title)
{
    const char *first = NULL;
    for (int k = 0; k <= MAX_TITLE_ROWS && spread_rows_next(rows); k++) {
        int source = find_column(rows, source_names);
        int target = find_column(rows, target_names);
        if (source >= 0 && target >= 0) {
            columns->source = source;
            columns->target = target;
            read_header(rows, columns);
            *title = first;
            return TRUE;
        }
        /* Only a row of another width, or words separated by spaces, can be a title. */
        if (rows->n_cells == columns->width && (k > 0 || rows->separator != ' '))
            return FALSE;
        first = first ? first : rows->start;
    }
    return FALSE;
}

/* A bit for each of the row's first columns that contains a number. */
static guint numeric_cells(const SpreadRowReader *rows)
{
    guint bits = 0;
    for (int k = 0; k < MIN(rows->n_cells, 32); k++)
        bits |= (guint)spread_is_number(spread_slice(spread_rows_cell(rows, k))) << k;
    return bits;
}

/* The columns that are numeric throughout a sample of the next rows, apart from a title. */
static guint numeric_columns(SpreadRowReader *rows, int width)
{
    const char *resume = rows->next;
    guint bits = 0;
    for (int k = 0; k < SPREAD_SAMPLE_ROWS && spread_rows_next(rows); k++) {
        if (rows->n_cells >= width)
            bits = bits || k > MAX_TITLE_ROWS ? bits & numeric_cells(rows) : numeric_cells(rows);
    }
    rows->next = resume;
    return bits;
}

/* Leading rows are not edges if they have one cell, or only words above columns of numbers. The
 * last of them is the header if it is as wide as the rest. */
static void guess_header(SpreadInput *input, SpreadRowReader *rows, SpreadEdgeColumns *columns,
                         const char **title)
{
    const char *body = rows->next;
    const char *header = NULL;
    guint numeric = numeric_columns(rows, columns->width);
    for (int k = 0; k <= MAX_TITLE_ROWS && spread_rows_next(rows); k++) {
        gboolean is_text_over_numbers = numeric && (numeric_cells(rows) & numeric) == 0 &&
                                        (rows->n_cells >= columns->width || (numeric & 3));
        if (rows->n_cells > 1 && !is_text_over_numbers)
            break;
        *title = *title || rows->n_cells == columns->width ? *title : rows->start;
        header = rows->n_cells == columns->width ? rows->start : NULL;
        body = rows->next;
    }
    if (header) {
        rows->next = header;
        spread_rows_next(rows);
        read_header(rows, columns);
        spread_input_notice(input, header,
                            _("this was taken as a header, with the two ends of each edge in its "
                              "first two columns"));
    }
    rows->next = body;
}

/* A spreadsheet's table need not start in its first column, and may have empty ones inside. */
static void skip_empty_columns(SpreadRowReader *rows, SpreadEdgeColumns *columns)
{
    const char *resume = rows->next;
    guint used = 0;
    for (int k = 0; k < SPREAD_SAMPLE_ROWS && spread_rows_next(rows); k++) {
        for (int c = 0; c < MIN(rows->n_cells, 32) && rows->n_cells >= columns->width; c++)
            used |= (guint)(*spread_rows_cell(rows, c) != '\0') << c;
    }
    rows->next = resume;
    int source = g_bit_nth_lsf(used, -1);
    int target = g_bit_nth_lsf(used, source);
    if (target > 0) {
        columns->source = source;
        columns->target = target;
        columns->weight = MAX(g_bit_nth_lsf(used, target), target + 1);
    }
}

SpreadEdgeColumns spread_columns_read(SpreadInput *input, SpreadRowReader *rows)
{
    int n_split;
    const char *first = rows->next;
    const char *title = NULL;
    SpreadEdgeColumns columns = {0, 1, 2, spread_rows_modal_width(rows, &n_split)};
    if (n_split > 0 && !find_known_header(rows, &columns, &title)) {
        rows->next = first;
        guess_header(input, rows, &columns, &title);
        skip_empty_columns(rows, &columns);
    }
    if (title)
        spread_input_notice(input, title, _("this was taken as a title"));
    return columns;
}
