/* Sloan's greedy ordering for a small front, steered by an order that is good at large. */
#pragma once

#include "order/engine/line.h"

/* For a line without volumes. A node would go `lead` places out of its turn to spare the front one
 * row. */
void spread_order_like_sloan(const SpreadLine *line, double lead, int *order);
