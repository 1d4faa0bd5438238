/* What a graph keeps in `native` if it was read from DOT or measured by Graphviz. */
#pragma once

#include "core/graph.h"

typedef struct SpreadArtwork SpreadArtwork;

/* Attributes that record a layout, and so go stale. They are kept apart from the graph's own
 * until they have been turned into positions and routes. */
typedef struct {
    SpreadAttributes *nodes, *edges;
    SpreadAttributes *graphs; /* the subgraphs, and then the graph itself */
} SpreadDotPlaces;

typedef struct {
    gboolean strict;
    gboolean latin1;   /* the file said so, and was not UTF-8 */
    gboolean laid_out; /* the file is a layout's output, so its sizes are as drawn */
    SpreadAttributes *node_defaults, *edge_defaults; /* one item each */
    int *edge_home; /* the innermost subgraph that has each edge, or -1; NULL without subgraphs */
    SpreadDotPlaces places;
    SpreadArtwork *artwork; /* NULL for dots */
    GDestroyNotify artwork_free;
} SpreadDotNative;

/* Gives the graph an empty one if it has none. */
SpreadDotNative *spread_dot_native_ensure(SpreadGraph *graph);

/* An empty one for a graph that has none. */
const SpreadDotNative *spread_dot_native(const SpreadGraph *graph);

/* Fills in positions, pins and routes from `places`, which it empties. */
void spread_dot_take_places(SpreadGraph *graph);

/* Attributes as Graphviz understands them, where an empty value is no value. */
const char *spread_dot_text(const SpreadAttributes *table, int item, const char *name);
double spread_dot_number(const SpreadAttributes *table, int item, const char *name,
                         double fallback);
gboolean spread_dot_flag(const SpreadAttributes *table, int item, const char *name,
                         gboolean fallback);
gboolean spread_dot_is(const SpreadAttributes *table, int item, const char *name,
                       const char *value);
gboolean spread_dot_has_style(const SpreadAttributes *table, int item, const char *style);
