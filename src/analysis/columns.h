/* Node columns by name: `name`, an attribute, or one of `degree`, `in-degree`, `out-degree`,
 * `component`, `community`, `core`, `pagerank` and `betweenness`. An attribute wins over another
 * column of the same name, except for `degree` and `component`.
 *
 * A column is computed on the whole graph when it is first asked for, and then kept by the graph. A
 * subgraph view's column has the whole graph's values and categories, indexed by the view's nodes;
 * a collapsed group has a value where all its members agree. Every function is safe on any thread.
 */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_COLUMN_NUMBER,   /* a measure, or an attribute whose values are all numbers */
    SPREAD_COLUMN_CATEGORY, /* components and communities, numbered from 1, the largest first */
    SPREAD_COLUMN_TEXT,
} SpreadColumnKind;

/* Immutable. It lives as long as its graph. */
typedef struct {
    const SpreadGraph *graph;
    char *name;
    SpreadColumnKind kind;
    gboolean integral; /* every number is whole */
    gboolean sampled;  /* the numbers are estimates */

    double *number; /* of each node, NAN for none; NULL for text */

    /* Attributes, components and communities have categories: their distinct values, numbered from
     * 0, the most frequent first. */
    int n_categories;
    int *category;               /* of each node, -1 for none; NULL without categories */
    const char **category_names; /* of an attribute; otherwise NULL */
} SpreadColumn;

/* May take seconds. Fails with SPREAD_ERROR_UNSUITABLE for an unknown name, or if cancelled.
 * A caller that passes an `error` is also refused when there is not enough memory. */
const SpreadColumn *spread_column_get(const SpreadGraph *graph, const char *name,
                                      GCancellable *cancellable, GError **error);

/* The column if spread_column_get() has made it for this graph, or else NULL. Never waits. */
const SpreadColumn *spread_column_peek(const SpreadGraph *graph, const char *name);

/* Whether there is such a column. The error suggests similar names. Computes nothing. */
gboolean spread_column_exists(const SpreadGraph *graph, const char *name, GError **error);
gboolean spread_column_is_computed(const SpreadGraph *graph, const char *name);

/* The columns to offer: `name`, the attributes, then the computed ones. In-degree and out-degree
 * are listed only for a directed graph. Computes nothing. */
GStrv spread_column_names(const SpreadGraph *graph);

/* The translated heading of a computed column or of `name`; an attribute's is `name` itself. */
const char *spread_column_title(const SpreadGraph *graph, const char *name);

typedef union {
    SpreadNameBuffer name;
    char number[G_ASCII_DTOSTR_BUF_SIZE];
} SpreadCellBuffer;

/* The value as text, the same in every locale, or NULL if the node has none. It lives as long as
 * both the graph and the buffer. */
const char *spread_column_text(const SpreadColumn *column, int node, SpreadCellBuffer *buffer);

/* The finite number that all of `text` spells, or NAN. */
double spread_column_parse_number(const char *text);
