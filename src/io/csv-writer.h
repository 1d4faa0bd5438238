/* Writers of CSV and of lists of names. */
#pragma once

#include "analysis/columns.h"
#include "core/drawing.h"

/* "name,x,y,width,height" in points, then `columns` of the drawing's graph; a row for each node. */
GBytes *spread_write_csv(const SpreadDrawing *drawing, const SpreadColumn *const *columns,
                         int n_columns);

/* A table of one graph's `columns` alone, with a row for each of `nodes`. */
GBytes *spread_write_node_table(const SpreadColumn *const *columns, int n_columns, const int *nodes,
                                int n_nodes);

/* The nodes' names in `order`, one a line. */
GBytes *spread_write_names(const SpreadGraph *graph, const int *order);
