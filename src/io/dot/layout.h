/* The layout that a DOT file records: `pos`, `bb` and the positions of labels. */
#pragma once

#include "core/graph.h"

/* These attributes go stale when a node moves, so they are kept out of the graph's tables. */
typedef struct {
    SpreadAttributes *nodes, *edges;
    SpreadAttributes *graphs; /* the subgraphs, and then the root graph */
} SpreadDotLayout;

/* Fills in the positions, pins and routes of `graph->source`. */
void spread_dot_parse_layout(SpreadGraph *graph, const SpreadDotLayout *layout);
