/* Reading and writing DOT. Safe to call from any thread. */
#pragma once

#include "core/drawing.h"
#include "io/read.h"

extern const SpreadReader spread_dot_reader;

/* The `reader_data` of a graph that was read from DOT: what only the DOT writer needs. */
typedef struct {
    gboolean strict;
    gboolean latin1;                                 /* the file declared it, and was not UTF-8 */
    SpreadAttributes *node_defaults, *edge_defaults; /* one item each */
    char *community_column; /* the node attribute in which communities were saved, or NULL */
    char *folder;           /* of the file, where its images are looked for; or NULL */
} SpreadDotSource;

/* A file's graph and its layout, without resolving styles. */
SpreadGraph *spread_dot_parse(SpreadInput *input, GError **error);

/* The drawing's graph with all its attributes, plus positions, sizes, routes, hidden edges and
 * communities. */
GBytes *spread_dot_write(const SpreadDrawing *drawing, GError **error);

/* The attribute that numbers the nodes, edges and subgraphs in an engine's input. */
#define SPREAD_DOT_NUMBER "graphspread_number"

/* The graph as input to one of Graphviz's engines, with nothing that names a file or an engine. */
GBytes *spread_dot_write_for_engine(const SpreadGraph *graph);
