#include "core/buckets.h"

SpreadBuckets spread_buckets_new(const int *key, int n_items, int n_buckets)
{
    int *start = g_new0(int, n_buckets + 1);
    int *items = g_new(int, MAX(n_items, 1));
    for (int i = 0; i < n_items; i++) {
        if (key[i] >= 0)
            start[key[i]]++;
    }
    for (int b = 0; b < n_buckets; b++)
        start[b + 1] += start[b];
    for (int i = n_items - 1; i >= 0; i--) {
        if (key[i] >= 0)
            items[--start[key[i]]] = i;
    }
    return (SpreadBuckets){n_buckets, start, items};
}

void spread_buckets_clear(SpreadBuckets *buckets)
{
    g_free(buckets->start);
    g_free(buckets->items);
}
