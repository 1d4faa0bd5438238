/* Converts Graphviz's stateful xdot operations to self-contained primitives. */
#pragma once

#include "core/shape-table.h"

#define SPREAD_MAX_PEN_WIDTH 1000.0

/* "#rrggbb" or "#rrggbbaa". */
gboolean spread_parse_hex_colour(const char *text, guint32 *colour);

/* Appends the primitives that a string of xdot operations draws. The `family` of their text is
 * Graphviz's font name. */
void spread_shape_table_add_xdot(SpreadShapeTable *shapes, const char *operations);
