/* The classic orderings of a connected graph. */
#pragma once

#include "core/csr.h"

/* Reverse Cuthill-McKee, from a pseudo-peripheral node. */
void spread_order_by_rcm(const SpreadCsr *graph, int *order);
