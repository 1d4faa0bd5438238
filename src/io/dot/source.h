/* What a graph keeps in `native` if it was read from DOT or measured by Graphviz. */
#pragma once

#include "core/graph.h"

/* Attributes that record a layout, and so go stale. They are kept apart from the graph's own
 * until they have been turned into positions and routes. */
typedef struct {
    SpreadAttributes *nodes, *edges;
    SpreadAttributes *graphs; /* the subgraphs, and then the graph itself */
} SpreadDotPlaces;

typedef struct {
    gboolean strict;
    gboolean latin1;                                 /* the file said so, and was not UTF-8 */
    SpreadAttributes *node_defaults, *edge_defaults; /* one item each */
    SpreadDotPlaces places;
} SpreadDotSource;

/* Gives the graph an empty one if it has none. */
SpreadDotSource *spread_dot_source_ensure(SpreadGraph *graph);

/* An empty one for a graph that has none. */
const SpreadDotSource *spread_dot_source(const SpreadGraph *graph);

/* Fills in positions, pins and routes from `places`, which it empties. */
void spread_dot_take_places(SpreadGraph *graph);
