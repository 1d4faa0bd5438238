/* Detects the header of an edge list, and the meaning of its columns. */
#pragma once

#include "io/edge-list/rows.h"

typedef struct {
    int source, target;
    int weight;
    int width;    /* of the header, or else of most rows */
    char **names; /* from the header; NULL without one */
} SpreadEdgeColumns;

/* Skips the title and the header, leaving `rows` before the first edge, and adds a notice
 * for whatever had to be guessed. */
SpreadEdgeColumns spread_columns_read(SpreadInput *input, SpreadRowReader *rows);
void spread_columns_clear(SpreadEdgeColumns *columns);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadEdgeColumns, spread_columns_clear)
