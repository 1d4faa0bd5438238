/* Packing separate drawings into one picture, somewhat wider than high. */
#pragma once

#include "core/geometry.h"

/* Gives each of n rectangles the place of its top left corner. The tallest comes first, at the
 * origin, and the rest lie to the right and below. O(n √n) at worst. */
void spread_pack_rectangles(const SpreadPoint *size, int n, SpreadPoint *corner);

typedef struct {
    int n_nodes, n_groups;
    const int *group;        /* of each node; no group is empty */
    const SpreadPoint *size; /* of each node, or NULL for points */
    const guint8 *stays;     /* of each group, or NULL: those that stay count as one */
    double gap;
} SpreadGroups;

/* Shifts each group of nodes as a whole, so that their bounding boxes are at least `gap` apart. */
void spread_pack_groups(const SpreadGroups *groups, SpreadPoint *position);
