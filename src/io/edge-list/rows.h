/* Text as rows of cells. */
#pragma once

#include "io/input.h"

/* What this many rows agree on is not checked against the rest of the file before reading. */
#define SPREAD_SAMPLE_ROWS 200

typedef struct {
    char separator;    /* ' ' stands for any run of spaces and tabs */
    gboolean brackets; /* a cell such as "(0, 1)" is one name */
    gboolean tuples;   /* a row stands in round brackets, as Python prints it */
    int hashtag_width; /* a line such as "#a,b" with this many cells is a row; -1 for any */
    const char *next;
    const char *hashtag;           /* the first such row */
    const char *ambiguous_comment; /* the first that could as well be a name, such as #tag */

    /* The current row, without its trailing empty cells. */
    const char *start;
    int n_cells;
    gboolean open_quote;  /* the file ends inside a quoted cell */
    gboolean stray_quote; /* a quote or a bracket shows that the separator is a wrong one */
    GString *text;        /* the cells, each ending with a NUL */
    GArray *offsets;
} SpreadRowReader;

/* The separator is the one that a "sep=" line names, or else the one that splits the most rows. */
SpreadRowReader spread_rows_begin(const SpreadInput *input);
void spread_rows_clear(SpreadRowReader *rows);

/* Moves to the next row that is neither empty nor a comment. FALSE at the end. */
gboolean spread_rows_next(SpreadRowReader *rows);

/* Unquoted and trimmed; empty for a cell that the row does not have. */
static inline const char *spread_rows_cell(const SpreadRowReader *rows, int k)
{
    return k < rows->n_cells ? rows->text->str + g_array_index(rows->offsets, gsize, k) : "";
}

/* The number of cells that most of the next rows have, and in `n_split` how many have more
 * than one. */
int spread_rows_modal_width(SpreadRowReader *rows, int *n_split);

/* Fails if the current row has a quote that never closes, or more than `width` cells. */
gboolean spread_rows_check(const SpreadRowReader *rows, const SpreadInput *input, int width,
                           GError **error);

GStrv spread_rows_dup(const SpreadRowReader *rows);

/* Whether `line` is the rule below a Markdown table's header. */
gboolean spread_rows_is_rule(const SpreadRowReader *rows, const char *line);

/* In the plural, for messages. */
const char *spread_rows_separator_name(const SpreadRowReader *rows);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadRowReader, spread_rows_clear)
