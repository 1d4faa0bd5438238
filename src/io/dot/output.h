/* The text of a DOT file, written statement by statement. */
#pragma once

#include "core/attributes.h"
#include "core/geometry.h"

typedef struct {
    GString *text;
    int decimals;        /* of points */
    gboolean for_engine; /* values are sanitised for Graphviz */

    /* Private. */
    int n_attributes;     /* in the list that is open */
    gsize defaults_start; /* in `text` */
} SpreadDotOutput;

void spread_dot_indent(SpreadDotOutput *out, int depth);

/* Opens or continues a list of attributes, up to the equals sign. */
void spread_dot_begin_value(SpreadDotOutput *out, const char *name);
void spread_dot_append_point(SpreadDotOutput *out, const char *prefix, SpreadPoint point);
void spread_dot_end_statement(SpreadDotOutput *out);

/* Begins a "graph", "node" or "edge" statement. */
void spread_dot_begin_defaults(SpreadDotOutput *out, const char *keyword, int depth);

/* Removes the statement if it sets nothing. */
void spread_dot_end_defaults(SpreadDotOutput *out);

/* Each of these adds one attribute to the list. An absent point adds nothing. */
void spread_dot_put_text(SpreadDotOutput *out, const char *name, const char *value, gboolean html);
void spread_dot_put_number(SpreadDotOutput *out, const char *name, double value, int decimals);
void spread_dot_put_point(SpreadDotOutput *out, const char *name, SpreadPoint point,
                          gboolean pinned);

/* Writes the item's value unless it equals the inherited one. `unset` stands for no value. */
void spread_dot_put_unless_inherited(SpreadDotOutput *out, const SpreadAttributes *table, int item,
                                     const char *name, const SpreadAttributes *inherited,
                                     const char *unset);
