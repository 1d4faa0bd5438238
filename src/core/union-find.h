/* Disjoint sets of numbers (union-find). `leader` starts as leader[i] = i, and each set is led by
 * its least member. */
#pragma once

#include <glib.h>

static inline int spread_union_find_root(int *leader, int i)
{
    while (leader[i] != i)
        i = leader[i] = leader[leader[i]];
    return i;
}

/* Returns whether the two were apart. */
static inline gboolean spread_union_find_merge(int *leader, int i, int j)
{
    i = spread_union_find_root(leader, i);
    j = spread_union_find_root(leader, j);
    leader[MAX(i, j)] = MIN(i, j);
    return i != j;
}
