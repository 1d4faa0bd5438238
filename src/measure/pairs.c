/* Means over all pairs of nodes, or over a seeded sample of them in a large graph. */
#include "core/random.h"
#include "measure/scores.h"

/* Exact up to about 5,000 nodes. */
#define MAX_EXACT_PAIRS 12500000
#define SAMPLE_BLOCKS 256
#define PAIRS_IN_BLOCK 16384
/* In longer sides; without a floor, two coincident nodes would make Q infinite. */
#define MIN_DISTANCE 1e-4

typedef double (*PairScore)(const SpreadMeasureInput *input, int i, int j);

static inline SpreadScore mean_over_pairs(const SpreadMeasureInput *input, PairScore score)
{
    int n = input->drawing->graph->n_nodes;
    double n_pairs = n * (n - 1.0) / 2;
    gboolean sampled = n_pairs > MAX_EXACT_PAIRS;
    int n_blocks = sampled ? SAMPLE_BLOCKS : n;
    g_autofree double *sums = g_new(double, n_blocks);
#pragma omp parallel for schedule(dynamic, 16) if (n_pairs > PAIRS_IN_BLOCK)
    for (int block = 0; block < n_blocks; block++) {
        SpreadRandom random = spread_random_new(0, block);
        double sum = 0;
        for (int k = 0; sampled && k < PAIRS_IN_BLOCK; k++) {
            int i = spread_random_below(&random, n);
            sum += score(input, i, (i + 1 + spread_random_below(&random, n - 1)) % n);
        }
        for (int j = 0; !sampled && j < block; j++)
            sum += score(input, block, j);
        sums[block] = sum;
    }
    double total = 0;
    for (int block = 0; block < n_blocks; block++)
        total += sums[block];
    return (SpreadScore){total / (sampled ? SAMPLE_BLOCKS * PAIRS_IN_BLOCK : n_pairs), sampled};
}

static double inverse_distance(const SpreadMeasureInput *input, int i, int j)
{
    const SpreadDrawing *drawing = input->drawing;
    double side = spread_box_longer_side(drawing->extent);
    double distance = spread_distance(drawing->position[i], drawing->position[j]);
    return distance > MIN_DISTANCE * side ? side / distance : 1 / MIN_DISTANCE;
}

SpreadScore spread_score_q(const SpreadMeasureInput *input)
{
    return mean_over_pairs(input, inverse_distance);
}

static double fraction_of_axes_in_order(const SpreadMeasureInput *input, int i, int j)
{
    const SpreadPoint *after = input->drawing->position;
    const SpreadPoint *before = input->before->position;
    return 0.5 * (((after[i].x - after[j].x) * (before[i].x - before[j].x) >= 0) +
                  ((after[i].y - after[j].y) * (before[i].y - before[j].y) >= 0));
}

SpreadScore spread_score_order_kept(const SpreadMeasureInput *input)
{
    return input->before ? mean_over_pairs(input, fraction_of_axes_in_order) : SPREAD_NO_SCORE;
}
