/* One number for each cell of a grid, with a border of ghost cells, so that a stencil needs no
 * special case at the boundary. */
#pragma once

#include <glib.h>

/* On a smaller grid, waking the threads costs more than a pass over it. */
#define SPREAD_MIN_PARALLEL_CELLS (384 * 384)

/* The boundary condition: each ghost cell is the adjacent cell times this value. */
typedef enum {
    SPREAD_BOUNDARY_NEUMANN = 1,    /* zero normal derivative */
    SPREAD_BOUNDARY_DIRICHLET = -1, /* zero on the boundary */
} SpreadBoundaryCondition;

typedef struct {
    int width, height;
    int stride;   /* from a cell to the one above */
    float *cells; /* cell (0, 0) */
} SpreadScalarGrid;

/* Zeroed. */
SpreadScalarGrid *spread_scalar_grid_new(int width, int height);
void spread_scalar_grid_free(SpreadScalarGrid *grid);
void spread_scalar_grid_zero(SpreadScalarGrid *grid);

/* Fills the ghost cells. */
void spread_scalar_grid_reflect(SpreadScalarGrid *grid, SpreadBoundaryCondition boundary);

/* `y`, and the index into the row, may each be one outside the grid. */
static inline float *spread_scalar_grid_row(const SpreadScalarGrid *grid, int y)
{
    return grid->cells + y * grid->stride;
}

static inline gboolean spread_scalar_grid_is_large(const SpreadScalarGrid *grid)
{
    return grid->width * grid->height >= SPREAD_MIN_PARALLEL_CELLS;
}

/* Bilinear, where the centre of cell (i, j) is at (i, j); constant beyond the outer centres. */
static inline float spread_scalar_grid_sample(const SpreadScalarGrid *grid, float x, float y)
{
    x = MIN(MAX(x, 0), grid->width - 1);
    y = MIN(MAX(y, 0), grid->height - 1);
    float right = x - (int)x;
    float up = y - (int)y;
    const float *cells = grid->cells;
    int at = (int)y * grid->stride + (int)x;
    int above = at + grid->stride;
    float low = cells[at] + right * (cells[at + 1] - cells[at]);
    float high = cells[above] + right * (cells[above + 1] - cells[above]);
    return low + up * (high - low);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadScalarGrid, spread_scalar_grid_free)
