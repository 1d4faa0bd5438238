#include "core/priority-queue.h"
#include "core/random.h"

#include <math.h>

#define N 40

/* Random operations, against an array of keys in which INFINITY marks an absent item. */
static void test_against_linear_search(void)
{
    g_auto(SpreadPriorityQueue) queue = spread_priority_queue_new(N);
    SpreadRandom random = spread_random_new(1, 0);
    double keys[N];
    for (int i = 0; i < N; i++)
        keys[i] = INFINITY;
    for (int step = 0; step < 20000; step++) {
        /* The queue alternately fills and drains. */
        if (spread_random_below(&random, 4) < (step / 200 % 2 ? 1 : 3)) {
            int item = spread_random_below(&random, N);
            double key = spread_random_below(&random, 30) - 15;
            g_assert_cmpint(spread_priority_queue_contains(&queue, item), ==,
                            keys[item] < INFINITY);
            g_assert_cmpint(spread_priority_queue_push(&queue, item, key), ==, key < keys[item]);
            keys[item] = MIN(keys[item], key);
            continue;
        }
        double min = INFINITY;
        for (int i = 0; i < N; i++)
            min = MIN(min, keys[i]);
        int item = spread_priority_queue_pop(&queue);
        g_assert_cmpfloat(item < 0 ? INFINITY : keys[item], ==, min);
        if (item >= 0)
            keys[item] = INFINITY;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/priority-queue/linear-search", test_against_linear_search);
    return g_test_run();
}
