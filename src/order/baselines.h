/* The classic orderings of a connected graph. */
#pragma once

#include "core/csr.h"

/* Reverse Cuthill-McKee, from a node at one end of the graph. */
void spread_order_by_rcm(const SpreadCsr *graph, int *order);
