/* Disjoint sets of integers (union-find), with path halving. Initialise parent[i] = i. The root of
 * each set is its smallest member. */
#pragma once

#include <glib.h>

static inline int spread_union_find_root(int *parent, int i)
{
    while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
    return i;
}

/* Returns whether the two were in different sets. */
static inline gboolean spread_union_find_merge(int *parent, int i, int j)
{
    i = spread_union_find_root(parent, i);
    j = spread_union_find_root(parent, j);
    parent[MAX(i, j)] = MIN(i, j);
    return i != j;
}
