/* The layers that mark nodes, edges and matrix entries. Arrays hold int, and widths are in pixels.
 */
#pragma once

#include "scene/scene.h"

/* A filled rectangle, in points of the drawing. */
void spread_mark_band(SpreadLayerStack *stack, SpreadBox box, guint32 colour);

/* A dot in the style of `layer` on each node, or at the top of its box. */
void spread_mark_dots(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes,
                      SpreadLayer layer);
void spread_mark_boxes(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes,
                       guint32 colour, double width);

/* Traces the edges. Between dots, implied ones are dashed, and directed ones have arrowheads. */
void spread_mark_edges(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *edges,
                       guint32 colour, double width);

void spread_mark_entries(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *edges,
                         guint32 colour);
void spread_mark_rows_and_columns(SpreadLayerStack *stack, const SpreadScene *scene,
                                  const GArray *rows, const GArray *columns);

/* These two copy the primitives of a diagram's edges, in another colour, or of its nodes. The
 * copies borrow the graph's strings. */
void spread_redraw_edges(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *edges,
                         guint32 colour);
void spread_redraw_boxes(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes);
