#include "core/random.h"
#include "geometry/occupancy-grid.h"

/* Compares counts with a brute-force test of every cell centre. Boxes may leave the grid. */
static void test_counts(void)
{
    SpreadRandom random = spread_random_new(1, 0);
    SpreadOccupancyGrid grid = spread_occupancy_grid_new((SpreadBox){-20, -10, 20, 10}, 1, 20);
    g_assert_cmpfloat(grid.cell_side, ==, 2);
    SpreadBox boxes[40];
    for (int i = 0; i < 40; i++) {
        SpreadPoint centre = {25 * spread_random_signed(&random),
                              15 * spread_random_signed(&random)};
        boxes[i] = spread_box_padded(spread_box_of(&centre, 1), 8 * spread_random_unit(&random));
        int expected = 0;
        for (int cell = 0; cell < grid.rows * grid.columns; cell++) {
            int column = cell % grid.columns, row = cell / grid.columns;
            SpreadPoint p = {2 * column - 19, 2 * row - 9};
            gboolean occupied = FALSE;
            for (int j = 0; j < i; j++)
                occupied |= spread_box_contains(boxes[j], p);
            expected += occupied && spread_box_contains(boxes[i], p);
        }
        g_assert_cmpint(spread_occupancy_grid_count(&grid, boxes[i]), ==, expected);
        spread_occupancy_grid_add(&grid, boxes[i]);
    }
    spread_occupancy_grid_clear(&grid);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/occupancy-grid/counts", test_counts);
    return g_test_run();
}
