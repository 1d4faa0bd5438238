#include "core/random.h"
#include "geometry/grid.h"

#define N 300

static SpreadBox random_box(SpreadRandom *random, double max_side)
{
    SpreadPoint centre = {100 * spread_random_signed(random), 100 * spread_random_signed(random)};
    return spread_box_around(centre, (SpreadPoint){max_side * spread_random_unit(random),
                                                   max_side * spread_random_unit(random)});
}

static void assert_query(const SpreadGrid *grid, const SpreadBox *boxes, int n, SpreadBox region)
{
    int times_found[N] = {0};
    for (SpreadGridQuery q = spread_grid_query(grid, region); spread_grid_query_next(&q);)
        times_found[q.item]++;
    for (int i = 0; i < n; i++)
        g_assert_cmpint(times_found[i], ==, spread_boxes_intersect(boxes[i], region));
}

/* Against brute force, with a query after each insertion. */
static void test_random_boxes(void)
{
    for (guint64 seed = 0; seed < 10; seed++) {
        SpreadRandom random = spread_random_new(seed, 0);
        g_autoptr(SpreadGrid) grid = spread_grid_new(2 + 3.0 * (double)seed);
        SpreadBox boxes[N];
        for (int i = 0; i < N; i++) {
            boxes[i] = random_box(&random, i % 3 ? 30 : 0);
            spread_grid_add(grid, boxes[i], i);
            assert_query(grid, boxes, i + 1, random_box(&random, 80));
        }
    }
}

static void test_extreme_regions(void)
{
    g_autoptr(SpreadGrid) grid = spread_grid_new(1);
    const SpreadBox boxes[] = {{0, 0, 1, 1}, {1e15, 1e15, 1e15 + 1, 1e15 + 1}};
    for (int i = 0; i < 2; i++)
        spread_grid_add(grid, boxes[i], i);
    assert_query(grid, boxes, 2, boxes[1]);
    assert_query(grid, boxes, 2, SPREAD_BOX_EMPTY);
    assert_query(grid, boxes, 2, (SpreadBox){-INFINITY, -INFINITY, INFINITY, INFINITY});
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grid/random-boxes", test_random_boxes);
    g_test_add_func("/grid/extreme-regions", test_extreme_regions);
    return g_test_run();
}
