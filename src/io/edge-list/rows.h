/* Text as rows of cells, and the meaning of its columns. */
#pragma once

#include "io/input.h"

/* The separator and the columns are detected from this many rows. */
#define SPREAD_SAMPLE_ROWS 200

typedef struct {
    char separator; /* ' ' stands for any run of spaces and tabs */
    const char *next;
    const char *ambiguous_comment; /* the first that could as well be a name, such as #tag */

    /* The current row, without its trailing empty cells. */
    const char *start;
    int n_cells;
    gboolean open_quote; /* the file ends inside a quoted cell */
    GString *text;       /* the cells, each ending with a NUL */
    GArray *offsets;
} SpreadRowReader;

/* The separator is the one that a "sep=" line names, or else one that splits the first rows. */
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

typedef struct {
    int source, target, weight;
    int width;    /* of the header, or else of most rows */
    char **names; /* from the header, or NULL; the caller frees them */
} SpreadEdgeColumns;

/* Skips the title and the header, leaving `rows` before the first edge, and adds a notice
 * for whatever had to be guessed. */
SpreadEdgeColumns spread_columns_read(SpreadInput *input, SpreadRowReader *rows);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadRowReader, spread_rows_clear)
