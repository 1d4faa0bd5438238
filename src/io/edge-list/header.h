/* Finds a table's header. */
#pragma once

#include "io/edge-list/rows.h"

typedef struct {
    char **names;         /* or NULL; the caller frees them */
    const char *position; /* of the header */
    const char *title;    /* the first row that was skipped above it, or NULL */
    gboolean is_guessed;  /* from the values below, since its names are not known ones */
} SpreadTableHeader;

/* Leaves `rows` after the title and the header. Most rows have `width` cells. If `wanted` is not
 * NULL, the header is the first row with a cell that says so. */
SpreadTableHeader spread_table_header_read(SpreadRowReader *rows, int width, const char *wanted);
