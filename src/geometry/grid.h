/* A uniform grid of boxes, for finding those that intersect a region. Boxes can be added between
 * queries. Cells are hashed, so the plane is unbounded and an outlier costs nothing. */
#pragma once

#include "core/geometry.h"

typedef struct SpreadGrid SpreadGrid;

/* A box costs time and memory for each cell that it covers. */
SpreadGrid *spread_grid_new(double cell_side);
void spread_grid_free(SpreadGrid *grid);

/* A cell side for boxes of these sizes: their mean side, or more if the largest would otherwise
 * cover too many cells. */
double spread_grid_cell_side(const SpreadPoint *sizes, int n);

void spread_grid_add(SpreadGrid *grid, SpreadBox box, int item);

typedef struct {
    int item; /* the box that spread_grid_query_next() found */
    SpreadBox box;

    /* Private. */
    const SpreadGrid *grid;
    SpreadBox region;
    int x0, y0, x1, y1, x, y;
    int next;
    gboolean scans_boxes;
} SpreadGridQuery;

/* Visits once each box that intersects or touches `region`: cell by cell from the bottom left, and
 * within a cell in the order of adding. Any number of threads may query at once.
 *
 *     for (SpreadGridQuery q = spread_grid_query(grid, region); spread_grid_query_next(&q);)
 */
SpreadGridQuery spread_grid_query(const SpreadGrid *grid, SpreadBox region);
gboolean spread_grid_query_next(SpreadGridQuery *query);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadGrid, spread_grid_free)
