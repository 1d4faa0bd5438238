/* The best of all arrangements of a few nodes. */
#pragma once

#include "order/engine/line.h"
#include "order/engine/run.h"

#define SPREAD_EXACT_SIZE 8

/* For a line of at most SPREAD_EXACT_SIZE nodes. Only the sums take account of volumes. */
void spread_arrange_exactly(SpreadLine *line, const SpreadObjective *objective);
