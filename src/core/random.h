/* Seeded random numbers (SplitMix64). The state is one word on the caller's stack, so a parallel
 * loop can give each item a separate stream and not depend on the number of threads. */
#pragma once

#include <glib.h>

typedef struct {
    guint64 state;
} SpreadRandom;

static inline guint64 spread_random_bits(SpreadRandom *random)
{
    guint64 z = random->state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* Streams of one seed are independent of each other. */
static inline SpreadRandom spread_random_new(guint64 seed, guint64 stream)
{
    SpreadRandom random = {seed};
    random.state = spread_random_bits(&random) ^ stream;
    random.state = spread_random_bits(&random);
    return random;
}

/* Uniform in [0, 1). */
static inline double spread_random_unit(SpreadRandom *random)
{
    return (double)(spread_random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform in [-1, 1). */
static inline double spread_random_signed(SpreadRandom *random)
{
    return 2 * spread_random_unit(random) - 1;
}

/* Uniform in 0 … n - 1. */
static inline int spread_random_below(SpreadRandom *random, int n)
{
    return (int)(((spread_random_bits(random) >> 32) * (guint64)n) >> 32);
}

static inline void spread_random_shuffle(SpreadRandom *random, int *items, int n)
{
    for (int i = n - 1; i > 0; i--) {
        int j = spread_random_below(random, i + 1);
        int item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}

/* The numbers 0 … n - 1 in random order. */
static inline int *spread_random_permutation(SpreadRandom *random, int n)
{
    int *items = g_new(int, n);
    for (int i = 0; i < n; i++)
        items[i] = i;
    spread_random_shuffle(random, items, n);
    return items;
}
