/* Infers the ranks and the order within layers from a drawing made by any program. */
#pragma once

#include "core/drawing.h"
#include "layout/layered/ordering/order.h"

/* Each node's rank, and the direction in which the ranks run. Fails with SPREAD_ERROR_UNSUITABLE if
 * the nodes are not in layers. */
int *spread_ranks_from_drawing(const SpreadDrawing *drawing, SpreadRankdir *rankdir,
                               GError **error);

/* The order in which the drawing's nodes and edges meet each layer. */
SpreadLayerOrder *spread_order_from_drawing(const SpreadDrawing *drawing,
                                            const SpreadLayering *layering);
