/* Nearest neighbours, against brute force. */
#include "core/random.h"
#include "geometry/kd-tree.h"

#define WANTED 5

/* Coordinates are small whole numbers, so that many points coincide or tie. */
static void test_against_brute_force(void)
{
    for (int n = 1; n < 600; n = 3 * n + 1) {
        SpreadRandom random = spread_random_new(n, 0);
        g_autofree SpreadPoint *points = g_new(SpreadPoint, n);
        for (int i = 0; i < n; i++) {
            points[i].x = spread_random_below(&random, 30);
            points[i].y = spread_random_below(&random, 8);
        }
        g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(points, n);
        for (int i = 0; i < n; i++) {
            int nearest[WANTED];
            int found = spread_kd_tree_nearest(tree, points[i], i, INFINITY, WANTED, nearest);
            g_assert_cmpint(found, ==, MIN(WANTED, n - 1));
            for (int k = 0; k < found; k++) {
                double distance = spread_distance(points[i], points[nearest[k]]);
                int nearer = 0;
                int as_near = 0;
                for (int j = 0; j < n; j++) {
                    nearer += j != i && spread_distance(points[i], points[j]) < distance;
                    as_near += j != i && spread_distance(points[i], points[j]) <= distance;
                }
                g_assert_true(nearest[k] != i && nearer <= k && k < as_near);
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/kd-tree/brute-force", test_against_brute_force);
    return g_test_run();
}
