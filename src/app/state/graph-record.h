/* What is saved of a graph: enough to tell later whether a file still holds it, an edited version
 * of it or another graph, and to match the nodes by name. O(n + m).
 *
 * Edges are compared by a bottom-k sample of their hashes (Broder, "On the resemblance and
 * containment of documents", 1997), so the record does not grow with their number. */
#pragma once

#include "core/graph.h"

/* In increasing order of change. */
typedef enum {
    SPREAD_GRAPH_SAME,
    SPREAD_GRAPH_FEW_CHANGES,
    SPREAD_GRAPH_MANY_CHANGES, /* or one graph is a small part of the other */
    SPREAD_GRAPH_DIFFERENT,
} SpreadGraphChange;

typedef struct {
    SpreadGraphChange change;

    /* Of the recorded nodes, unless the graph is the same. */
    int n_old;
    const char **old_names;
    int *new_node; /* -1 for one that is gone */
} SpreadGraphMatch;

void spread_graph_record(GVariantDict *record, const SpreadGraph *graph);

SpreadGraphMatch spread_graph_match(GVariant *record, const SpreadGraph *graph);
void spread_graph_match_clear(SpreadGraphMatch *match);
