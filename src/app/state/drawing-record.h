/* A drawing as a record, with every number exact. */
#pragma once

#include "core/drawing.h"

void spread_drawing_record(GVariantDict *record, const SpreadDrawing *drawing);

/* `graph` is the graph of the recorded drawing, or its stand-in. Fails if the record is invalid. */
SpreadDrawing *spread_drawing_from_record(GVariant *record, const SpreadGraph *graph,
                                          GError **error);

/* A stand-in for the graph of a recorded drawing, once the file has changed. It has `n_nodes`
 * unnamed nodes and, if the drawing routes or hides edges, those edges and the nodes' sizes. */
SpreadGraph *spread_drawing_record_graph(GVariant *record, int n_nodes, GError **error);
