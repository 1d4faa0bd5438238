#include "geometry/occupancy-grid.h"

#include <string.h>

/* Half-open ranges of columns and rows. */
typedef struct {
    int x0, y0, x1, y1;
} Cells;

static int nearest_boundary(double offset, double cell_side, int n_cells)
{
    return (int)CLAMP(offset / cell_side + 0.5, 0, n_cells);
}

static Cells cells_of(const SpreadOccupancyGrid *grid, SpreadBox box)
{
    return (Cells){nearest_boundary(box.x0 - grid->bounds.x0, grid->cell_side, grid->columns),
                   nearest_boundary(box.y0 - grid->bounds.y0, grid->cell_side, grid->rows),
                   nearest_boundary(box.x1 - grid->bounds.x0, grid->cell_side, grid->columns),
                   nearest_boundary(box.y1 - grid->bounds.y0, grid->cell_side, grid->rows)};
}

SpreadOccupancyGrid spread_occupancy_grid_new(SpreadBox bounds, double cell_side, int max_cells)
{
    cell_side = MAX(cell_side, spread_box_longer_side(bounds) / max_cells);
    int columns = (int)(spread_box_width(bounds) / cell_side) + 1;
    int rows = (int)(spread_box_height(bounds) / cell_side) + 1;
    return (SpreadOccupancyGrid){bounds, cell_side, columns, rows, g_malloc0_n(rows, columns)};
}

void spread_occupancy_grid_clear(SpreadOccupancyGrid *grid)
{
    g_clear_pointer(&grid->occupied, g_free);
}

void spread_occupancy_grid_add(SpreadOccupancyGrid *grid, SpreadBox box)
{
    Cells cells = cells_of(grid, box);
    for (int y = cells.y0; y < cells.y1; y++)
        memset(&grid->occupied[y * grid->columns + cells.x0], 1, cells.x1 - cells.x0);
}

int spread_occupancy_grid_count(const SpreadOccupancyGrid *grid, SpreadBox box)
{
    Cells cells = cells_of(grid, box);
    int count = 0;
    for (int y = cells.y0; y < cells.y1; y++)
        for (int x = cells.x0; x < cells.x1; x++)
            count += grid->occupied[y * grid->columns + x];
    return count;
}
