/* With `concentrate`, Graphviz gives each line to only one of the edges that share it. The others
 * have no route, or one that stops where they join. */
#pragma once

#include "core/graph.h"

/* Completes those edges' routes with the lines that they share. The nodes must have positions. */
void spread_dot_complete_merged_routes(const SpreadGraph *graph, SpreadRoutes *routes);
