/* The CPU engine, and its images. */
#include "density/cpu.h"

#include "core/parallel.h"
#include "density/rays.h"

#include <string.h>

static SpreadImage *image_new(SpreadEngine *engine, int width, int height)
{
    g_assert(MAX(width, height) <= SPREAD_MAX_IMAGE_SIDE);
    SpreadCpuImage *image = g_new(SpreadCpuImage, 1);
    *image = (SpreadCpuImage){{engine, width, height}, spread_scalar_grid_new(width, height)};
    return &image->base;
}

static void image_free(SpreadImage *base)
{
    SpreadCpuImage *image = (SpreadCpuImage *)base;
    spread_scalar_grid_free(image->plane);
    spread_poisson_free(image->poisson);
    g_free(image);
}

static void write_image(SpreadImage *image, const float *values)
{
    SpreadScalarGrid *plane = spread_scalar_grid_of(image);
    for (int y = 0; y < plane->height; y++)
        memcpy(spread_scalar_grid_row(plane, y), values + y * plane->width,
               sizeof(float) * plane->width);
    spread_scalar_grid_reflect(plane, SPREAD_WALL_CLOSED);
}

static void read_image(const SpreadImage *image, float *values)
{
    const SpreadScalarGrid *plane = spread_scalar_grid_of(image);
    for (int y = 0; y < plane->height; y++)
        memcpy(values + y * plane->width, spread_scalar_grid_row(plane, y),
               sizeof(float) * plane->width);
}

SPREAD_VECTORISED static void add_row(float *restrict sums, float *restrict peaks, const float *row,
                                      int width)
{
#pragma omp simd
    for (int x = 0; x < width; x++) {
        sums[x] += row[x];
        peaks[x] = MAX(peaks[x], fabsf(row[x]));
    }
}

/* Summing the columns first keeps the vectors full. */
static SpreadTotals totals(SpreadImage *image)
{
    float sums[SPREAD_MAX_IMAGE_SIDE] = {0};
    float peaks[SPREAD_MAX_IMAGE_SIDE] = {0};
    for (int y = 0; y < image->height; y++)
        add_row(sums, peaks, spread_scalar_grid_row(spread_scalar_grid_of(image), y), image->width);

    SpreadTotals all = {0, 0};
    for (int x = 0; x < image->width; x++)
        all = (SpreadTotals){all.sum + sums[x], MAX(all.peak, peaks[x])};
    return all;
}

static void solve(SpreadImage *u, const SpreadImage *f, SpreadWall wall)
{
    SpreadCpuImage *image = (SpreadCpuImage *)u;
    if (!image->poisson)
        image->poisson = spread_poisson_new(u->width, u->height);
    spread_poisson_cycle(image->poisson, image->plane, spread_scalar_grid_of(f), wall);
    if (wall != SPREAD_WALL_CLOSED)
        spread_scalar_grid_reflect(image->plane, SPREAD_WALL_CLOSED);
}

static void aim(SpreadImage *x, SpreadImage *y, const SpreadImage *density, int n_angles)
{
    spread_rays_aim(spread_scalar_grid_of(x), spread_scalar_grid_of(y),
                    spread_scalar_grid_of(density), n_angles);
    spread_scalar_grid_reflect(spread_scalar_grid_of(x), SPREAD_WALL_CLOSED);
    spread_scalar_grid_reflect(spread_scalar_grid_of(y), SPREAD_WALL_CLOSED);
}

static void engine_free(SpreadEngine *engine)
{
    g_free(engine);
}

SpreadEngine *spread_cpu_engine_new(void)
{
    SpreadEngine *engine = g_new(SpreadEngine, 1);
    *engine = (SpreadEngine){
        .free = engine_free,
        .image_new = image_new,
        .image_free = image_free,
        .write = write_image,
        .read = read_image,
        .apply = spread_cpu_apply,
        .totals = totals,
        .solve = solve,
        .aim = aim,
        .swarm_new = spread_cpu_swarm_new,
        .swarm_free = spread_cpu_swarm_free,
        .locate = spread_cpu_locate,
        .extent = spread_cpu_extent,
        .splat = spread_cpu_splat,
        .move = spread_cpu_move,
    };
    return engine;
}
