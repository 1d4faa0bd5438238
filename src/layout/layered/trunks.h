/* Edge concentration: edges into one node, or out of one, share their dummy vertices. */
#pragma once

#include "layout/layered/input.h"

/* For each edge, the longest edge of its trunk, which may be itself; or -1. O(m log m). */
int *spread_find_trunks(const SpreadLayeredInput *input, const int *rank);
