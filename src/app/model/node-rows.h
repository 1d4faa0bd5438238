/* The content of the table of nodes: the columns that have been computed, and the order of the
 * rows. It is made on a worker thread, and is immutable from then on. */
#pragma once

#include "analysis/columns.h"

typedef struct {
    SpreadGraph *graph;
    GStrv names;           /* of all columns */
    const char *sort_name; /* interned; NULL for the file's order */
    gboolean descending;

    const SpreadColumn **columns; /* by index in `names`; NULL where it has not been asked for */
    int *node_at, *row_of;
} SpreadNodeRows;

/* Computes nothing. A `sort_name` that is not one of the graph's columns counts as NULL. */
SpreadNodeRows *spread_node_rows_new(const SpreadGraph *graph, const char *sort_name,
                                     gboolean descending);
SpreadNodeRows *spread_node_rows_ref(const SpreadNodeRows *rows);
void spread_node_rows_unref(SpreadNodeRows *rows);

/* The `run` function of a SpreadWorker whose data is the rows. It gets the attributes, the degrees,
 * the column to sort by and any that exist already, and sorts in O(n log n). Rows without a value
 * come last, equal ones keep the file's order, and digits in text compare as numbers. */
gboolean spread_node_rows_execute(gpointer data, GCancellable *cancellable, GError **error);

/* The computed columns, in the order of the rows. */
GBytes *spread_node_rows_to_csv(const SpreadNodeRows *rows);
