/* A bitmap of the space that boxes occupy, for label placement. Unlike geometry/grid.h it does not
 * keep the boxes, so a query costs the same however many of them overlap: O(cells covered). */
#pragma once

#include "core/geometry.h"

typedef struct {
    SpreadBox bounds;
    double cell_side;
    int columns, rows;
    guint8 *occupied; /* NULL in a zeroed or cleared grid */
} SpreadOccupancyGrid;

/* Cells are enlarged if more than `max_cells` would be needed along a side. */
SpreadOccupancyGrid spread_occupancy_grid_new(SpreadBox bounds, double cell_side, int max_cells);
void spread_occupancy_grid_clear(SpreadOccupancyGrid *grid);

/* A box covers the cells whose centres it contains. Space outside the grid is never occupied. */
void spread_occupancy_grid_add(SpreadOccupancyGrid *grid, SpreadBox box);
int spread_occupancy_grid_count(const SpreadOccupancyGrid *grid, SpreadBox box);
