#include "numeric/scalar-grid.h"

#include <string.h>

/* Rows start on a multiple of this many cells, which is the widest vector and a cache line. */
#define ALIGNMENT 16

static float *memory_of(const SpreadScalarGrid *plane)
{
    return spread_scalar_grid_row(plane, -1) - ALIGNMENT;
}

static gsize length_of(const SpreadScalarGrid *plane)
{
    return (gsize)plane->stride * (plane->height + 2) + ALIGNMENT;
}

SpreadScalarGrid *spread_scalar_grid_new(int width, int height)
{
    SpreadScalarGrid *plane = g_new(SpreadScalarGrid, 1);
    *plane = (SpreadScalarGrid){width, height, (width + 1 + ALIGNMENT) / ALIGNMENT * ALIGNMENT};
    float *memory = g_aligned_alloc0(length_of(plane), sizeof(float), ALIGNMENT * sizeof(float));
    plane->cells = memory + ALIGNMENT + plane->stride;
    return plane;
}

void spread_scalar_grid_free(SpreadScalarGrid *plane)
{
    if (plane)
        g_aligned_free(memory_of(plane));
    g_free(plane);
}

void spread_scalar_grid_zero(SpreadScalarGrid *plane)
{
    memset(memory_of(plane), 0, length_of(plane) * sizeof(float));
}

static void reflect_row(float *restrict ghost, const float *restrict row, int width, float sign)
{
#pragma omp simd
    for (int x = -1; x <= width; x++)
        ghost[x] = sign * row[x];
}

void spread_scalar_grid_reflect(SpreadScalarGrid *plane, SpreadWall wall)
{
    int width = plane->width;
    int top = plane->height - 1;
    for (int y = 0; y <= top; y++) {
        float *row = spread_scalar_grid_row(plane, y);
        row[-1] = (float)wall * row[0];
        row[width] = (float)wall * row[width - 1];
    }
    reflect_row(spread_scalar_grid_row(plane, -1), spread_scalar_grid_row(plane, 0), width,
                (float)wall);
    reflect_row(spread_scalar_grid_row(plane, top + 1), spread_scalar_grid_row(plane, top), width,
                (float)wall);
}
