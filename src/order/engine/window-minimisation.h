/* Window minimisation, for powers above 1: consecutive nodes move simultaneously. */
#pragma once

#include "order/engine/arrangement.h"

/* One sweep of windows of `size` nodes, each overlapping the last by half. The cost never
 * increases. */
void spread_minimise_windows(SpreadArrangement *arrangement, int size);
