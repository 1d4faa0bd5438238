/* What to call a node or a cluster in a list or a message: the words of its label on one line,
 * without escapes, record syntax or HTML tags; or its name, if the label has no words. */
#pragma once

#include "core/graph.h"

char *spread_node_display_name(const SpreadGraph *graph, int node);

/* A name such as "cluster_parser" loses its prefix. */
char *spread_cluster_display_name(const SpreadGraph *graph, int subgraph);
