/* The optimal arrangement of a few nodes. */
#pragma once

#include "order/engine/trial.h"

#define SPREAD_EXACT_SIZE 8

/* For at most SPREAD_EXACT_SIZE nodes. Only the sums take account of volumes. */
void spread_arrange_exactly(SpreadArrangement *arrangement, const SpreadObjective *objective);
