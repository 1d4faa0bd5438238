/* Formats with typed attributes. */
#pragma once

#include "core/drawing.h"
#include "io/read.h"

extern const SpreadReader spread_graphml_reader;
extern const SpreadReader spread_gexf_reader;
extern const SpreadReader spread_gml_reader;
extern const SpreadReader spread_pajek_reader;
extern const SpreadReader spread_json_reader;

/* The drawing's graph with all its attributes, and its positions as `x` and `y`. */
GBytes *spread_graphml_write(const SpreadDrawing *drawing, GError **error);
GBytes *spread_node_link_write(const SpreadDrawing *drawing);
