/* Writers of CSV and of lists of names. */
#pragma once

#include "core/drawing.h"

/* "name,x,y,width,height" in points, a row for each node. */
GBytes *spread_write_csv(const SpreadDrawing *drawing);

/* The nodes' names in `order`, one a line. */
GBytes *spread_write_names(const SpreadGraph *graph, const int *order);
