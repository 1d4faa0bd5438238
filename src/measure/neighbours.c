/* Measures of each node's nearest nodes. O(n log n). */
#include "geometry/kd-tree.h"
#include "measure/scores.h"

#define CROWDED_FRACTION 0.25
#define N_NEIGHBOURS 10
/* A sample of this many nodes is accurate to about 0.1%. */
#define SAMPLE_SIZE 50000
#define PARALLEL_SIZE 8192

double spread_crowding(const SpreadPoint *position, int n)
{
    if (n < 2)
        return 0;
    double radius = CROWDED_FRACTION * spread_box_longer_side(spread_box_of(position, n)) / sqrt(n);
    if (radius == 0)
        return 1;

    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(position, n);
    int count = 0;
#pragma omp parallel for reduction(+ : count) if (n > PARALLEL_SIZE)
    for (int k = 0; k < n; k++) {
        int i = spread_kd_tree_point(tree, k);
        int nearest;
        count += spread_kd_tree_nearest(tree, position[i], i, radius, 1, &nearest);
    }
    return (double)count / n;
}

SpreadScore spread_score_crowded(const SpreadMeasureInput *input)
{
    return (SpreadScore){spread_crowding(input->drawing->position, input->drawing->graph->n_nodes)};
}

static int count_common(const int *first, const int *second, int n)
{
    int count = 0;
    for (int a = 0; a < n; a++) {
        for (int b = 0; b < n; b++)
            count += first[a] == second[b];
    }
    return count;
}

SpreadScore spread_score_neighbours_kept(const SpreadMeasureInput *input)
{
    int n = input->drawing->graph->n_nodes;
    if (!input->before || n < 2)
        return SPREAD_NO_SCORE;
    const SpreadPoint *after = input->drawing->position;
    const SpreadPoint *before = input->before->position;
    g_autoptr(SpreadKdTree) after_tree = spread_kd_tree_new(after, n);
    g_autoptr(SpreadKdTree) before_tree = spread_kd_tree_new(before, n);

    int n_wanted = MIN(N_NEIGHBOURS, n - 1);
    int stride = (n + SAMPLE_SIZE - 1) / SAMPLE_SIZE;
    int kept = 0;
    int total = 0;
#pragma omp parallel for reduction(+ : kept, total) if (n > PARALLEL_SIZE)
    for (int k = 0; k < n; k += stride) {
        int i = spread_kd_tree_point(after_tree, k);
        int near_after[N_NEIGHBOURS];
        int near_before[N_NEIGHBOURS];
        int n_after =
            spread_kd_tree_nearest(after_tree, after[i], i, INFINITY, n_wanted, near_after);
        int n_before =
            spread_kd_tree_nearest(before_tree, before[i], i, INFINITY, n_wanted, near_before);
        kept += count_common(near_after, near_before, MIN(n_after, n_before));
        total += n_wanted;
    }
    return (SpreadScore){(double)kept / total, stride > 1};
}
