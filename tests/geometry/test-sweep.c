/* Sweep and prune against brute force, on integer coordinates so that many sides coincide. */
#include "core/random.h"
#include "geometry/sweep.h"

static void test_against_brute_force(void)
{
    for (int n = 0; n < 400; n = 2 * n + 1) {
        SpreadRandom random = spread_random_new(1, n);
        SpreadSweepItem items[400];
        for (int i = 0; i < n; i++) {
            int x = spread_random_below(&random, 40), y = spread_random_below(&random, 40);
            items[i] = (SpreadSweepItem){{x, y, x + 1 + i % 7, y + 1 + i % 5}, i};
        }
        spread_sweep_sort(items, n);
        for (int i = 0; i < n; i++) {
            int n_candidates = 0;
            for (int j = i + 1; j < n; j++) {
                g_assert_cmpfloat(items[i].box.x0, <=, items[j].box.x0);
                n_candidates += items[j].box.x0 <= items[i].box.x1;
            }
            g_assert_cmpint(spread_sweep_n_candidates(items, n, i), ==, n_candidates);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sweep/against-brute-force", test_against_brute_force);
    return g_test_run();
}
