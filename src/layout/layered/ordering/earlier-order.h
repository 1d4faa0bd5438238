/* Making an order resemble an earlier drawing of much the same graph. */
#pragma once

#include "layout/layered/ordering/order.h"

/* Each node's earlier x in the input's layer space. A node whose x in `position` is NAN takes that
 * of the nearest node that has one. */
double *spread_earlier_x(const SpreadLayeredInput *input, const SpreadPoint *position,
                         SpreadRankdir rankdir);

/* The order of nodes at `x` that are joined by straight edges. */
SpreadLayerOrder *spread_order_from_x(const SpreadLayering *layering, const double *x);

/* Mirrors the components, and swaps neighbours, where that brings `order` closer to `earlier` and
 * adds no crossings. */
void spread_resemble_order(SpreadLayerOrder *order, const SpreadLayerOrder *earlier);
