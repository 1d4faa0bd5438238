/* DOT, through Graphviz's cgraph and gvc libraries. All of it is safe to call from any thread. */
#pragma once

#include "core/drawing.h"
#include "io/read.h"

extern const SpreadReader spread_dot_reader;

/* The drawing's graph with everything that its file had, plus positions, sizes and routes. */
GBytes *spread_dot_write(const SpreadDrawing *drawing, GError **error);

/* Turns the dots of a graph that another reader is still filling in into labelled boxes, from its
 * names and DOT attributes (shape, label and so on). */
gboolean spread_dot_measure(SpreadGraph *graph, GError **error);

/* A file's graph and its layout, without measuring or colouring anything. */
SpreadGraph *spread_dot_parse(SpreadInput *input, GError **error);

/* The attribute that numbers the nodes, edges and subgraphs of a text for an engine. */
#define SPREAD_DOT_NUMBER "graphspread_number"

/* The graph as input to one of Graphviz's engines, with nothing that names a file or an engine. */
GBytes *spread_dot_write_for_engine(const SpreadGraph *graph);
