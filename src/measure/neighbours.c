/* Measures of each node's nearest nodes. O(n log n). */
#include "geometry/kd-tree.h"
#include "measure/parts.h"

#define CROWDED_SHARE 0.25
#define N_NEIGHBOURS 10
/* A sample of this many nodes is right to about 0.1%. */
#define SAMPLE_SIZE 50000
#define PARALLEL_SIZE 8192

double spread_crowding(const SpreadPoint *position, int n)
{
    if (n < 2)
        return 0;
    double reach = CROWDED_SHARE * spread_box_longer_side(spread_box_of(position, n)) / sqrt(n);
    if (reach == 0)
        return 1;

    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(position, n);
    int count = 0;
#pragma omp parallel for reduction(+ : count) if (n > PARALLEL_SIZE)
    for (int k = 0; k < n; k++) {
        int i = spread_kd_tree_point(tree, k);
        int nearest;
        count += spread_kd_tree_nearest(tree, position[i], i, reach, 1, &nearest);
    }
    return (double)count / n;
}

SpreadScore spread_score_crowded(const SpreadSubject *subject)
{
    return (SpreadScore){
        spread_crowding(subject->drawing->position, subject->drawing->graph->n_nodes)};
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

SpreadScore spread_score_neighbours_kept(const SpreadSubject *subject)
{
    int n = subject->drawing->graph->n_nodes;
    if (!subject->before || n < 2)
        return SPREAD_NO_SCORE;
    const SpreadPoint *now = subject->drawing->position;
    const SpreadPoint *then = subject->before->position;
    g_autoptr(SpreadKdTree) now_tree = spread_kd_tree_new(now, n);
    g_autoptr(SpreadKdTree) then_tree = spread_kd_tree_new(then, n);

    int wanted = MIN(N_NEIGHBOURS, n - 1);
    int stride = (n + SAMPLE_SIZE - 1) / SAMPLE_SIZE;
    int kept = 0;
    int asked = 0;
#pragma omp parallel for reduction(+ : kept, asked) if (n > PARALLEL_SIZE)
    for (int k = 0; k < n; k += stride) {
        int i = spread_kd_tree_point(now_tree, k);
        int near_now[N_NEIGHBOURS];
        int near_then[N_NEIGHBOURS];
        int found_now = spread_kd_tree_nearest(now_tree, now[i], i, INFINITY, wanted, near_now);
        int found_then = spread_kd_tree_nearest(then_tree, then[i], i, INFINITY, wanted, near_then);
        kept += count_common(near_now, near_then, MIN(found_now, found_then));
        asked += wanted;
    }
    return (SpreadScore){(double)kept / asked, stride > 1};
}
