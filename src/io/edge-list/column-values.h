/* What the values below a header say about their columns. Each function looks at the rows from the
 * reader's position on, and leaves that position unchanged. */
#pragma once

#include "io/edge-list/rows.h"

/* Whether a cell says that it has no value: empty, "NA", "null" and the like. */
gboolean spread_cell_is_missing(const char *cell);

/* Whether a sample of the column has numbers, and otherwise only missing values. */
gboolean spread_column_is_numeric(SpreadRowReader *rows, int column);

/* Whether a sample of the column is whole numbers that rise from row to row. */
gboolean spread_column_counts_rows(SpreadRowReader *rows, int column);

/* Whether, in a sample, every value of the column is a whole number. */
gboolean spread_column_is_whole(SpreadRowReader *rows, int column);

/* Whether, in a sample, some value of the column starts with `prefix`. */
gboolean spread_column_has_prefix(SpreadRowReader *rows, int column, const char *prefix);

/* Whether, in a sample, some value of the column is `prefix` and then a number. */
gboolean spread_column_has_numbered_name(SpreadRowReader *rows, int column, const char *prefix);

/* Whether, in the whole file, the column has this value. */
gboolean spread_column_contains(SpreadRowReader *rows, int column, const char *value);

/* Whether, in the whole file, a value of column `b` is that of column `a` in another row, as the
 * two ends of a graph's edges nearly always are. */
gboolean spread_columns_share_values(SpreadRowReader *rows, int a, int b);

/* Whether, in the whole file, no value of the column is repeated. */
gboolean spread_column_is_unique(SpreadRowReader *rows, int column);
