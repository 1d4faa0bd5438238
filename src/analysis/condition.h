/* Tests of a column's values, written "COLUMN OP VALUE".
 *
 * A column of numbers is compared by value, and text exactly, in the order of its code points; but
 * if VALUE is a number, <, <=, > and >= consider only the texts that are numbers. `~` searches the
 * text for a regular expression. A node with no value equals the empty text, and is in no order. */
#pragma once

#include "analysis/columns.h"

typedef enum {
    SPREAD_EQUAL,
    SPREAD_NOT_EQUAL,
    SPREAD_LESS,
    SPREAD_LESS_OR_EQUAL,
    SPREAD_GREATER,
    SPREAD_GREATER_OR_EQUAL,
    SPREAD_MATCHES,
    SPREAD_N_OPERATORS,
} SpreadOperator;

/* "=", "!=", "<", "<=", ">", ">=" and "~", then NULL. */
extern const char *const spread_operator_symbols[SPREAD_N_OPERATORS + 1];

/* Splits at the first operator. Spaces and quotation marks around either side are dropped. Fails
 * with SPREAD_ERROR_USAGE. The caller frees `column` and `value`, even then. */
gboolean spread_condition_parse(const char *text, char **column, SpreadOperator *op, char **value,
                                GError **error);

/* A flag for each node that passes. Fails for a malformed regular expression, or for a value that
 * is not a number where the column's are. */
guint8 *spread_condition_evaluate(const SpreadColumn *column, SpreadOperator op, const char *value,
                                  GCancellable *cancellable, GError **error);
