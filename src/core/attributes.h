/* Named values of the nodes, the edges or one graph: a table with a typed column for each name.
 *
 * A value is stored as the text that its file gave, with its type, so that a writer loses no digit.
 * Formats without types, such as DOT and CSV, store everything as text. */
#pragma once

#include <glib.h>

typedef enum {
    SPREAD_VALUE_TEXT,
    SPREAD_VALUE_HTML, /* an HTML-like label, which DOT writes between angle brackets */
    SPREAD_VALUE_INTEGER,
    SPREAD_VALUE_REAL,
    SPREAD_VALUE_BOOLEAN, /* "true" or "false" */
} SpreadValueType;

typedef struct SpreadAttributes SpreadAttributes;

SpreadAttributes *spread_attributes_new(int n_items);
void spread_attributes_free(SpreadAttributes *table);

/* Copies `value`, which is UTF-8. */
void spread_attributes_set(SpreadAttributes *table, int item, const char *name, const char *value,
                           SpreadValueType type);

/* The functions below take NULL as a table with no columns. */

/* A table whose item k is items[k] of `table`, or has no values where that is -1. */
SpreadAttributes *spread_attributes_select(const SpreadAttributes *table, const int *items, int n);

/* Columns keep the order in which they were first set. */
int spread_attributes_n_columns(const SpreadAttributes *table);
const char *spread_attributes_column_name(const SpreadAttributes *table, int column);
gboolean spread_attributes_has_column(const SpreadAttributes *table, const char *name);

/* The narrowest type that can represent every value set in the column: REAL for integers mixed with
 * reals, and TEXT for any other mixture or a missing column. */
SpreadValueType spread_attributes_column_type(const SpreadAttributes *table, const char *name);

/* NULL where the item has no such value. An empty value is a value: label="" hides a label. */
const char *spread_attributes_get(const SpreadAttributes *table, int item, const char *name);
SpreadValueType spread_attributes_type(const SpreadAttributes *table, int item, const char *name);

static inline gboolean spread_attributes_is_html(const SpreadAttributes *table, int item,
                                                 const char *name)
{
    return spread_attributes_type(table, item, name) == SPREAD_VALUE_HTML;
}

/* Values of any type, converted by Graphviz's rules: an empty value counts as unset, a number may
 * have trailing text, and words are compared without case. */
const char *spread_attributes_text(const SpreadAttributes *table, int item, const char *name);
double spread_attributes_number(const SpreadAttributes *table, int item, const char *name,
                                double default_value);
gboolean spread_attributes_flag(const SpreadAttributes *table, int item, const char *name,
                                gboolean default_value);
gboolean spread_attributes_equal(const SpreadAttributes *table, int item, const char *name,
                                 const char *value);

/* Whether the list in the attribute `style` has this entry. */
gboolean spread_attributes_has_style(const SpreadAttributes *table, int item, const char *style);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadAttributes, spread_attributes_free)
