/* Prints what one core can do at best: single-precision arithmetic, and reading from memory. */
#include "core/parallel.h"
#include "startup/malloc-tuning.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

/* Enough independent sums to fill every pipeline, and few enough to stay in registers. */
#define N_SUMS 192
#define N_ROUNDS 20000000
#define N_WORDS (64 << 20)
#define RUNS 3

SPREAD_VECTORISED
static float multiply_and_add(float factor)
{
    float sums[N_SUMS];
    for (int k = 0; k < N_SUMS; k++)
        sums[k] = (float)k;
    for (int round = 0; round < N_ROUNDS; round++) {
#pragma GCC unroll 192
        for (int k = 0; k < N_SUMS; k++)
            sums[k] = sums[k] * factor + 1;
    }
    float total = 0;
    for (int k = 0; k < N_SUMS; k++)
        total += sums[k];
    return total;
}

SPREAD_VECTORISED
static guint32 add_words(const guint32 *words)
{
    guint32 total = 0;
#pragma omp simd reduction(+ : total)
    for (int k = 0; k < N_WORDS; k++)
        total += words[k];
    return total;
}

static double seconds_since(clock_t began)
{
    return (double)(clock() - began) / CLOCKS_PER_SEC;
}

int main(void)
{
    spread_malloc_tune();
    g_autofree guint32 *words = g_new(guint32, N_WORDS);
    for (int k = 0; k < N_WORDS; k++)
        words[k] = k;
    volatile float factor = 0.5F;
    double arithmetic = 0;
    double reading = 0;
    for (int run = 0; run < RUNS; run++) {
        clock_t began = clock();
        words[run] = (guint32)multiply_and_add(factor);
        arithmetic = fmax(arithmetic, 2e-9 * N_SUMS * N_ROUNDS / seconds_since(began));
        began = clock();
        factor = add_words(words) ? factor : 0;
        reading = fmax(reading, 1e-9 * sizeof(guint32) * N_WORDS / seconds_since(began));
    }
    printf("arithmetic: %.0f GFlop/s\nreading memory: %.0f GB/s\n", arithmetic, reading);
    return 0;
}
