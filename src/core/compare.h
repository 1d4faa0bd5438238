/* Comparisons for qsort() and bsearch(). They also order structs by their first member. */
#pragma once

#include <stdlib.h>

static inline int spread_compare_ints(const void *a, const void *b)
{
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

static inline int spread_compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}
