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
