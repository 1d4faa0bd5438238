/* Reading the layers and their order back from a drawing, whoever made it. */
#pragma once

#include "core/drawing.h"
#include "layout/layered/ordering/order.h"

/* Each node's rank, and the direction in which the ranks run. Fails with SPREAD_ERROR_UNSUITABLE if
 * the nodes are not in layers. */
int *spread_recover_ranks(const SpreadDrawing *drawing, SpreadFlow *flow, GError **error);

/* The order in which the drawing's nodes and edges meet each layer. */
SpreadLayerOrder *spread_recover_order(const SpreadDrawing *drawing,
                                       const SpreadLayering *layering);
