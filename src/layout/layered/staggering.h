/* Spreads the nodes of over-wide ranks over several layers, so that a drawing fits a screen. */
#pragma once

#include "layout/layered/ordering/order.h"

/* Returns an order of a new layering, which is stored in `layering`, if one gives a larger picture
 * at the input's aspect ratio. It has the left-to-right order of `order`. Returns NULL otherwise,
 * and if cancelled. */
SpreadLayerOrder *spread_stagger_ranks(const SpreadLayerOrder *order, SpreadLayering **layering,
                                       GCancellable *cancellable);
