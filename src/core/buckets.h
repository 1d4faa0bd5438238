/* Items grouped by an integer key, by counting sort. O(items + keys). */
#pragma once

#include <glib.h>

/* Bucket b contains items[start[b] … start[b + 1]), in increasing order. */
typedef struct {
    int n;
    int *start;
    int *items;
} SpreadBuckets;

/* key[i] is item i's bucket, below `n_buckets`; an item with a negative key is left out. */
SpreadBuckets spread_buckets_new(const int *key, int n_items, int n_buckets);
void spread_buckets_clear(SpreadBuckets *buckets);

static inline int spread_buckets_size(const SpreadBuckets *buckets, int b)
{
    return buckets->start[b + 1] - buckets->start[b];
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBuckets, spread_buckets_clear)
