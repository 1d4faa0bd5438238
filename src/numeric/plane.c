#include "numeric/plane.h"

#include <string.h>

/* Rows start on a multiple of this many cells, which is the widest vector and a cache line. */
#define ALIGNMENT 16

static float *memory_of(const SpreadPlane *plane)
{
    return spread_plane_row(plane, -1) - ALIGNMENT;
}

static gsize length_of(const SpreadPlane *plane)
{
    return (gsize)plane->stride * (plane->height + 2) + ALIGNMENT;
}

SpreadPlane *spread_plane_new(int width, int height)
{
    SpreadPlane *plane = g_new(SpreadPlane, 1);
    *plane = (SpreadPlane){width, height, (width + 1 + ALIGNMENT) / ALIGNMENT * ALIGNMENT};
    float *memory = g_aligned_alloc0(length_of(plane), sizeof(float), ALIGNMENT * sizeof(float));
    plane->cells = memory + ALIGNMENT + plane->stride;
    return plane;
}

void spread_plane_free(SpreadPlane *plane)
{
    if (plane)
        g_aligned_free(memory_of(plane));
    g_free(plane);
}

void spread_plane_zero(SpreadPlane *plane)
{
    memset(memory_of(plane), 0, length_of(plane) * sizeof(float));
}

static void reflect_row(float *restrict ghost, const float *restrict row, int width, float sign)
{
#pragma omp simd
    for (int x = -1; x <= width; x++)
        ghost[x] = sign * row[x];
}

void spread_plane_reflect(SpreadPlane *plane, SpreadWall wall)
{
    int width = plane->width;
    int top = plane->height - 1;
    for (int y = 0; y <= top; y++) {
        float *row = spread_plane_row(plane, y);
        row[-1] = (float)wall * row[0];
        row[width] = (float)wall * row[width - 1];
    }
    reflect_row(spread_plane_row(plane, -1), spread_plane_row(plane, 0), width, (float)wall);
    reflect_row(spread_plane_row(plane, top + 1), spread_plane_row(plane, top), width, (float)wall);
}
