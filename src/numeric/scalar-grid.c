#include "numeric/scalar-grid.h"

#include <string.h>

/* Rows start on a multiple of this many cells, which is the widest vector and a cache line. */
#define ALIGNMENT 16

static float *memory_of(const SpreadScalarGrid *grid)
{
    return spread_scalar_grid_row(grid, -1) - ALIGNMENT;
}

static gsize length_of(const SpreadScalarGrid *grid)
{
    return (gsize)grid->stride * (grid->height + 2) + ALIGNMENT;
}

SpreadScalarGrid *spread_scalar_grid_new(int width, int height)
{
    SpreadScalarGrid *grid = g_new(SpreadScalarGrid, 1);
    *grid = (SpreadScalarGrid){width, height, (width + 1 + ALIGNMENT) / ALIGNMENT * ALIGNMENT};
    float *memory = g_aligned_alloc0(length_of(grid), sizeof(float), ALIGNMENT * sizeof(float));
    grid->cells = memory + ALIGNMENT + grid->stride;
    return grid;
}

void spread_scalar_grid_free(SpreadScalarGrid *grid)
{
    if (grid)
        g_aligned_free(memory_of(grid));
    g_free(grid);
}

void spread_scalar_grid_zero(SpreadScalarGrid *grid)
{
    memset(memory_of(grid), 0, length_of(grid) * sizeof(float));
}

static void reflect_row(float *restrict ghost, const float *restrict row, int width, float sign)
{
#pragma omp simd
    for (int x = -1; x <= width; x++)
        ghost[x] = sign * row[x];
}

void spread_scalar_grid_reflect(SpreadScalarGrid *grid, SpreadBoundaryCondition boundary)
{
    int width = grid->width;
    int top = grid->height - 1;
    for (int y = 0; y <= top; y++) {
        float *row = spread_scalar_grid_row(grid, y);
        row[-1] = (float)boundary * row[0];
        row[width] = (float)boundary * row[width - 1];
    }
    reflect_row(spread_scalar_grid_row(grid, -1), spread_scalar_grid_row(grid, 0), width,
                (float)boundary);
    reflect_row(spread_scalar_grid_row(grid, top + 1), spread_scalar_grid_row(grid, top), width,
                (float)boundary);
}
