/* Lowest Common Configuration: the best parts of two arrangements. */
#pragma once

#include "order/engine/line.h"

/* Wherever `other`, or its mirror image, has the same set of nodes side by side, the line takes
 * the cheaper way to order them. It ends no dearer than either was. */
void spread_merge_lcc(SpreadLine *line, const int *other);

/* Reverses `order` if it runs against `place`, the places of another order. */
void spread_align_order(int *order, const int *place, int n);
