/* The header of a table, and the meaning of its columns. */
#pragma once

#include "io/edge-list/rows.h"

/* Columns count from 0. */
typedef struct {
    int source, target, weight;
    int direction;   /* says "Directed" or "Undirected" for each edge; or -1 */
    int interaction; /* if the ends' cells are as "a (pp) b", this one is as "pp"; or -1 */
    int width;       /* of the header, or else of most rows */
    char **names;    /* from the header, or NULL */
    gboolean directed;
    gboolean is_node_table;
    gboolean is_plain;  /* no choice needs explaining */
    gboolean ambiguous; /* other columns could be the ends */
} SpreadEdgeColumns;

/* Skips the title and the header, leaving `rows` before the first edge, and adds a notice for
 * whatever had to be guessed. Fails only if an option names a column that is not there. */
gboolean spread_columns_read(SpreadEdgeColumns *columns, SpreadInput *input, SpreadRowReader *rows,
                             GError **error);

/* “name”, or the column's number from 1. */
char *spread_columns_describe(const SpreadEdgeColumns *columns, int column);

void spread_columns_clear(SpreadEdgeColumns *columns);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadEdgeColumns, spread_columns_clear)
