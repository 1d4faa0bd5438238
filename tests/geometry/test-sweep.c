/* Sweep and prune against brute force, on integer coordinates so that many sides coincide. */
#include "core/random.h"
#include "geometry/sweep.h"

static void test_against_brute_force(void)
{
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    for (int n = 0; n < 400; n = 2 * n + 1) {
        SpreadRandom random = spread_random_new(1, n);
        SpreadBox boxes[400];
        SpreadSweepItem items[400];
        for (int i = 0; i < n; i++) {
            int x = spread_random_below(&random, 40), y = spread_random_below(&random, 40);
            boxes[i] = (SpreadBox){x, y, x + 1 + i % 7, y + 1 + i % 5};
            items[i] = (SpreadSweepItem){boxes[i], i};
        }
        spread_sweep_sort(items, n);
        guint n_overlaps = 0;
        for (int i = 0; i < n; i++) {
            int n_candidates = 0;
            for (int j = i + 1; j < n; j++) {
                g_assert_cmpfloat(items[i].box.x0, <=, items[j].box.x0);
                n_candidates += items[j].box.x0 <= items[i].box.x1;
                n_overlaps += spread_boxes_overlap(boxes[i], boxes[j]);
            }
            g_assert_cmpint(spread_sweep_n_candidates(items, n, i), ==, n_candidates);
        }
        spread_sweep_list_overlaps(items, n, G_MAXUINT, pairs);
        g_assert_cmpuint(pairs->len, ==, n_overlaps);
        for (guint k = 0; k < pairs->len; k++) {
            SpreadEdge pair = g_array_index(pairs, SpreadEdge, k);
            g_assert_true(spread_boxes_overlap(boxes[pair.tail], boxes[pair.head]));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sweep/against-brute-force", test_against_brute_force);
    return g_test_run();
}
