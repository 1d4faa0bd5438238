/* Packing separate drawings into one picture, somewhat wider than high. */
#pragma once

#include "core/geometry.h"

/* Computes the top left corner of each of n rectangles. The tallest is at the origin, and the rest
 * lie to the right and below. O(n √n) at worst. */
void spread_pack_rectangles(const SpreadPoint *size, int n, SpreadPoint *corner);

typedef struct {
    int n_nodes, n_groups;
    const int *group;        /* of each node; no group is empty */
    const SpreadPoint *size; /* of each node, or NULL for points */
    const guint8 *fixed;     /* of each group, or NULL; fixed groups do not move */
    double gap;
} SpreadNodeGroups;

/* Translates each group of nodes so that their bounding boxes are at least `gap` apart. */
void spread_pack_groups(const SpreadNodeGroups *groups, SpreadPoint *position);
