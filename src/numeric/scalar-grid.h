/* One number for each cell of a grid, with a ring of ghost cells round it, so that a stencil needs
 * no special case at the edge. */
#pragma once

#include <glib.h>

/* On a smaller plane, waking the threads costs more than a pass over it. */
#define SPREAD_PLANE_THREADED_CELLS (384 * 384)

/* What the ghost cells hold: the cell next to them, times this. */
typedef enum {
    SPREAD_WALL_CLOSED = 1, /* no slope across the edge (Neumann) */
    SPREAD_WALL_ZERO = -1,  /* zero on the edge (Dirichlet) */
} SpreadWall;

typedef struct {
    int width, height;
    int stride;   /* from a cell to the one above */
    float *cells; /* cell (0, 0) */
} SpreadScalarGrid;

/* Zeroed. */
SpreadScalarGrid *spread_scalar_grid_new(int width, int height);
void spread_scalar_grid_free(SpreadScalarGrid *plane);
void spread_scalar_grid_zero(SpreadScalarGrid *plane);

/* Fills the ghost cells. */
void spread_scalar_grid_reflect(SpreadScalarGrid *plane, SpreadWall wall);

/* `y`, and the index into the row, may each be one beyond the plane. */
static inline float *spread_scalar_grid_row(const SpreadScalarGrid *plane, int y)
{
    return plane->cells + y * plane->stride;
}

static inline gboolean spread_scalar_grid_is_large(const SpreadScalarGrid *plane)
{
    return plane->width * plane->height >= SPREAD_PLANE_THREADED_CELLS;
}

/* Bilinear, where the centre of cell (i, j) is at (i, j); constant beyond the outer centres. */
static inline float spread_scalar_grid_sample(const SpreadScalarGrid *plane, float x, float y)
{
    x = MIN(MAX(x, 0), plane->width - 1);
    y = MIN(MAX(y, 0), plane->height - 1);
    float right = x - (int)x;
    float up = y - (int)y;
    const float *cells = plane->cells;
    int at = (int)y * plane->stride + (int)x;
    int above = at + plane->stride;
    float low = cells[at] + right * (cells[at + 1] - cells[at]);
    float high = cells[above] + right * (cells[above + 1] - cells[above]);
    return low + up * (high - low);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadScalarGrid, spread_scalar_grid_free)
