/* The drawing that a DOT file records: `pos`, `bb`, the positions of labels, hidden edges and
 * communities. */
#pragma once

#include "core/graph.h"

/* These attributes go stale when a node moves, so they are kept out of the graph's tables. */
typedef struct {
    SpreadAttributes *nodes, *edges;
    SpreadAttributes *graphs; /* the subgraphs, and then the root graph */
} SpreadDotLayout;

/* Graph attributes that describe a saved drawing. */
#define SPREAD_DOT_ROUTES "graphspread_routes"           /* what made the routes */
#define SPREAD_DOT_COMMUNITIES "graphspread_communities" /* the node attribute that has them */
#define SPREAD_DOT_IMPLIED                                                                         \
    "graphspread_implied" /* false where `implied` is the user's attribute                         \
                           */

/* The value of SPREAD_DOT_ROUTES. It is NULL for a layout's routes, which once saved are like those
 * of any other file. */
const char *spread_dot_origin_name(SpreadRoutesOrigin origin);

/* Fills in the positions, pins, routes, implied edges and communities of `graph->source`. */
void spread_dot_parse_layout(SpreadGraph *graph, const SpreadDotLayout *layout);

/* Once the nodes have sizes: if the file leaves the unit of its positions open, and as points they
 * would put all nodes in one pile, converts them from inches and returns TRUE. */
gboolean spread_dot_convert_inches(SpreadGraph *graph);
