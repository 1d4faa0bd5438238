/* Graphviz's xdot operations as primitives. */
#pragma once

#include "core/shape-table.h"

/* Appends the primitives that a string of xdot operations draws. */
void spread_shape_table_add_xdot(SpreadShapeTable *table, char *operations);
