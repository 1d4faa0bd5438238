/* Sloan's greedy wavefront reduction, guided by an order with a good global structure. */
#pragma once

#include "order/engine/arrangement.h"

/* `guide` has no volumes. One row of the front weighs as much as `front_weight` positions in it. */
void spread_order_by_sloan(const SpreadArrangement *guide, double front_weight, int *order);
