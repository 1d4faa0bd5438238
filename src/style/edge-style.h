/* The styles of edges, from their attributes. */
#pragma once

#include "style/shape-cache.h"

/* Fills in the edges' styles and requests their shapes. The nodes' must be requested first. */
void spread_style_resolve_edges(SpreadShapeCache *cache, const SpreadGraph *graph);

/* Bends parallel edges and loops apart, once their labels have sizes. */
void spread_style_separate_parallel_edges(const SpreadGraph *graph);
