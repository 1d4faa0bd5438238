/* Disjoint sets of numbers (union-find). `leader` starts as leader[i] = i, and each set is led by
 * its least member. */
#pragma once

#include <glib.h>

static inline int spread_sets_find(int *leader, int i)
{
    while (leader[i] != i)
        i = leader[i] = leader[leader[i]];
    return i;
}

/* Returns whether the two were apart. */
static inline gboolean spread_sets_unite(int *leader, int i, int j)
{
    i = spread_sets_find(leader, i);
    j = spread_sets_find(leader, j);
    leader[MAX(i, j)] = MIN(i, j);
    return i != j;
}
