/* Named text values of the nodes, the edges or one graph: a table with a column for each name. */
#pragma once

#include <glib.h>

typedef struct SpreadAttributes SpreadAttributes;

SpreadAttributes *spread_attributes_new(int n_items);
void spread_attributes_free(SpreadAttributes *table);

/* Copies `value`, which is UTF-8. `html` marks one that DOT writes between angle brackets. */
void spread_attributes_set(SpreadAttributes *table, int item, const char *name, const char *value,
                           gboolean html);

/* The readers below take NULL as a table with no columns. */

/* NULL where the item has no such value. An empty value is a value: label="" hides a label. */
const char *spread_attributes_get(const SpreadAttributes *table, int item, const char *name);
gboolean spread_attributes_is_html(const SpreadAttributes *table, int item, const char *name);

/* Columns keep the order in which they were first set. */
int spread_attributes_n_columns(const SpreadAttributes *table);
const char *spread_attributes_column_name(const SpreadAttributes *table, int column);
