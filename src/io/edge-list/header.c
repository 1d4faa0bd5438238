#include "io/edge-list/header.h"

#include "io/edge-list/column-names.h"
#include "io/edge-list/column-values.h"
#include "io/slice.h"

#define MAX_TITLE_ROWS 10
/* Names such as "gene1" are nodes if the column has others that start with the same letters. */
#define STEM_LENGTH 4

/* `below` is positioned after the names. */
static gboolean is_known_header(GStrv names, SpreadRowReader *below, const char *wanted)
{
    for (int k = 0; wanted && names[k]; k++) {
        if (g_ascii_strcasecmp(names[k], wanted) == 0)
            return TRUE;
    }
    if (wanted || !names[0] || !names[1])
        return FALSE;
    g_autoptr(GArray) pairs = spread_column_names_find_pairs(names);
    if (pairs->len == 0)
        return spread_column_names_start_with_ids(names) ||
               spread_column_names_find(names, SPREAD_ROLE_SHARED_NAME) >= 0;
    SpreadColumnPair pair = g_array_index(pairs, SpreadColumnPair, 0);
    g_autofree char *stem = g_strndup(names[pair.source], STEM_LENGTH);
    if (pair.is_weak || strpbrk(names[pair.source], G_CSET_DIGITS "./"))
        return !spread_column_has_prefix(below, pair.source, stem) ||
               (spread_column_name_suggests(names[pair.source], SPREAD_ROLE_SOURCE) &&
                !spread_column_contains(below, pair.source, names[pair.target]) &&
                !spread_column_contains(below, pair.source, names[pair.source]));
    return TRUE;
}

/* BioGRID, STRING and SNAP put a # before their headers. */
static gboolean find_commented_header(SpreadRowReader *rows, int width, const char *wanted,
                                      SpreadTableHeader *header)
{
    const char *comment = NULL;
    for (const char *line = rows->next; *(line += strspn(line, "\n")) == '#';
         line = spread_next_line(line))
        comment = line;
    if (!comment)
        return FALSE;
    SpreadRowReader copy = *rows;
    copy.next = comment + strspn(comment, "# ");
    if (!spread_rows_next(&copy) || copy.next != spread_next_line(comment) ||
        copy.n_cells < width || (copy.separator == ' ' && copy.n_cells > width))
        return FALSE;
    g_auto(GStrv) names = spread_rows_dup(&copy);
    if (!is_known_header(names, &copy, wanted))
        return FALSE;
    *header = (SpreadTableHeader){g_steal_pointer(&names), comment};
    rows->next = copy.next;
    return TRUE;
}

static gboolean find_known_header(SpreadRowReader *rows, int width, const char *wanted,
                                  SpreadTableHeader *header)
{
    const char *title = NULL;
    SpreadRowReader copy = *rows;
    for (int k = 0; k <= MAX_TITLE_ROWS && spread_rows_next(&copy); k++) {
        g_auto(GStrv) names = spread_rows_dup(&copy);
        if (is_known_header(names, &copy, wanted)) {
            *header = (SpreadTableHeader){g_steal_pointer(&names), copy.start, title};
            rows->next = copy.next;
            return TRUE;
        }
        /* Only a row of another width, or words separated by spaces, can be a title. */
        if (!wanted && copy.n_cells == width && (k > 0 || copy.separator != ' '))
            return FALSE;
        title = title ? title : copy.start;
    }
    return FALSE;
}

/* "0,1" or "V1,V2" is an edge if the rows below have names like them. */
static gboolean is_default_header(GStrv names, SpreadRowReader *below)
{
    if (!spread_column_names_are_default(names) || !*below->next)
        return FALSE;
    for (int k = 0; k < 2; k++) {
        if (spread_column_has_numbered_name(below, k, *names[0] == 'V' ? "V" : ""))
            return FALSE;
    }
    return TRUE;
}

/* "Employee,Manager" is an edge only if either word is a node below. */
static gboolean names_kinds_of_node(GStrv names, SpreadRowReader *below)
{
    for (int k = 0; k < 2; k++) {
        if (!spread_column_name_suggests(names[k], SPREAD_ROLE_KIND) ||
            spread_column_contains(below, 0, names[k]) ||
            spread_column_contains(below, 1, names[k]))
            return FALSE;
    }
    return *below->next != '\0';
}

/* Markdown rules off its header. pandas leaves the name of its index empty, and R leaves it out.
 * Both have default names for other columns. People name the kinds of node. */
static gboolean find_marked_header(SpreadRowReader *rows, int width, SpreadTableHeader *header)
{
    SpreadRowReader copy = *rows;
    if (!spread_rows_next(&copy))
        return FALSE;
    g_auto(GStrv) names = spread_rows_dup(&copy);
    gboolean has_index =
        width >= 3 &&
        ((copy.n_cells == width - 1 && *copy.start == '"' && *copy.next == '"') ||
         (copy.n_cells == width && spread_column_name_suggests(names[0], SPREAD_ROLE_INDEX)));
    gboolean is_header = spread_rows_is_rule(&copy, copy.next) ||
                         (has_index && spread_column_is_whole(&copy, 0)) ||
                         (copy.n_cells == width && width >= 2 &&
                          (is_default_header(names, &copy) || names_kinds_of_node(names, &copy)));
    if (!is_header)
        return FALSE;
    *header = (SpreadTableHeader){g_steal_pointer(&names), copy.start, NULL, TRUE};
    rows->next = copy.next;
    return TRUE;
}

/* A bit for each of the row's first columns that has a number or, after the ends, lacks a value. */
static guint numeric_cells(const SpreadRowReader *rows, gboolean or_missing)
{
    guint bits = 0;
    for (int k = 0; k < MIN(rows->n_cells, 32); k++) {
        const char *cell = spread_rows_cell(rows, k);
        bits |= (guint)(spread_is_number(spread_slice(cell)) ||
                        (or_missing && k >= 2 && *cell && spread_cell_is_missing(cell)))
                << k;
    }
    return bits;
}

/* The columns that are numeric throughout a sample of the next rows, apart from a title. */
static guint numeric_columns(SpreadRowReader rows, int width)
{
    guint bits = 0;
    for (int k = 0; k < SPREAD_SAMPLE_ROWS && spread_rows_next(&rows); k++) {
        if (rows.n_cells >= width)
            bits = bits || k > MAX_TITLE_ROWS ? bits & numeric_cells(&rows, TRUE)
                                              : numeric_cells(&rows, FALSE);
    }
    return bits;
}

/* Leading rows are not edges if they have one cell, or only words above columns of numbers. The
 * last of them is the header if it is as wide as the rest. */
static void guess_header(SpreadRowReader *rows, int width, SpreadTableHeader *header)
{
    guint numeric = numeric_columns(*rows, width);
    SpreadRowReader copy = *rows;
    for (int k = 0; k <= MAX_TITLE_ROWS && spread_rows_next(&copy); k++) {
        gboolean is_text_over_numbers = numeric && (numeric_cells(&copy, TRUE) & numeric) == 0 &&
                                        (copy.n_cells >= width || (numeric & 3));
        if (copy.n_cells > 1 && !is_text_over_numbers)
            break;
        header->title = header->title || copy.n_cells == width ? header->title : copy.start;
        header->position = copy.n_cells == width ? copy.start : NULL;
        rows->next = copy.next;
    }
    if (header->position) {
        copy.next = header->position;
        spread_rows_next(&copy);
        header->names = spread_rows_dup(&copy);
        header->is_guessed = TRUE;
    }
}

/* R's write.table() has no name for its column of row names. */
static void name_row_names(SpreadRowReader *rows, int width, SpreadTableHeader *header)
{
    int n = (int)g_strv_length(header->names);
    if (n != width - 1 || (*header->position != '"' && !spread_column_counts_rows(rows, 0)) ||
        (*header->position == '"' && *rows->next != '"') ||
        (*header->position != '"' && spread_column_is_numeric(rows, 1)))
        return;
    header->names = g_renew(char *, header->names, n + 2);
    memmove(header->names + 1, header->names, (n + 1) * sizeof(char *));
    header->names[0] = g_strdup("");
}

SpreadTableHeader spread_table_header_read(SpreadRowReader *rows, int width, const char *wanted)
{
    SpreadTableHeader header = {0};
    if (!find_known_header(rows, width, wanted, &header) &&
        !find_commented_header(rows, width, wanted, &header) &&
        !find_marked_header(rows, width, &header))
        guess_header(rows, width, &header);
    if (header.names)
        name_row_names(rows, width, &header);
    return header;
}
