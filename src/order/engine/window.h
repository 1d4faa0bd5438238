/* Window minimisation, for powers above 1: a stretch of nodes moves all at once. */
#pragma once

#include "order/engine/line.h"

/* One sweep of windows of `size` nodes, each overlapping the last by half. The cost never rises. */
void spread_minimise_windows(SpreadLine *line, int size);
