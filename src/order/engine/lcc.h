/* Lowest Common Configuration (LCC): combines the best blocks of two arrangements. */
#pragma once

#include "order/engine/arrangement.h"

/* Wherever `other`, or its reverse, has the same set of nodes in consecutive positions, takes the
 * cheaper order of that set. The result costs no more than either order. */
void spread_merge_lcc(SpreadArrangement *arrangement, const int *other);

/* Reverses `order` if it correlates negatively with `position`, the inverse of another order. */
void spread_align_order(int *order, const int *position, int n);
