/* The CPU device and its images. */
#include "density/cpu.h"

#include "core/parallel.h"
#include "density/rays.h"

#include <string.h>

static SpreadDeviceImage *image_new(SpreadComputeDevice *device, int width, int height)
{
    g_assert(MAX(width, height) <= SPREAD_MAX_IMAGE_SIDE);
    SpreadCpuImage *image = g_new(SpreadCpuImage, 1);
    *image = (SpreadCpuImage){{device, width, height}, spread_scalar_grid_new(width, height)};
    return &image->base;
}

static void image_free(SpreadDeviceImage *base)
{
    SpreadCpuImage *image = (SpreadCpuImage *)base;
    spread_scalar_grid_free(image->grid);
    spread_poisson_free(image->poisson);
    g_free(image);
}

static void write_image(SpreadDeviceImage *image, const float *values)
{
    SpreadScalarGrid *grid = spread_image_grid(image);
    for (int y = 0; y < grid->height; y++)
        memcpy(spread_scalar_grid_row(grid, y), values + y * grid->width,
               sizeof(float) * grid->width);
    spread_scalar_grid_reflect(grid, SPREAD_BOUNDARY_NEUMANN);
}

static void read_image(const SpreadDeviceImage *image, float *values)
{
    const SpreadScalarGrid *grid = spread_image_grid(image);
    for (int y = 0; y < grid->height; y++)
        memcpy(values + y * grid->width, spread_scalar_grid_row(grid, y),
               sizeof(float) * grid->width);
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
static SpreadImageTotals totals(SpreadDeviceImage *image)
{
    float sums[SPREAD_MAX_IMAGE_SIDE] = {0};
    float peaks[SPREAD_MAX_IMAGE_SIDE] = {0};
    for (int y = 0; y < image->height; y++)
        add_row(sums, peaks, spread_scalar_grid_row(spread_image_grid(image), y), image->width);

    SpreadImageTotals all = {0, 0};
    for (int x = 0; x < image->width; x++)
        all = (SpreadImageTotals){all.sum + sums[x], MAX(all.peak, peaks[x])};
    return all;
}

static void solve(SpreadDeviceImage *u, const SpreadDeviceImage *f, SpreadBoundaryCondition wall)
{
    SpreadCpuImage *image = (SpreadCpuImage *)u;
    if (!image->poisson)
        image->poisson = spread_poisson_new(u->width, u->height);
    spread_poisson_cycle(image->poisson, image->grid, spread_image_grid(f), wall);
    if (wall != SPREAD_BOUNDARY_NEUMANN)
        spread_scalar_grid_reflect(image->grid, SPREAD_BOUNDARY_NEUMANN);
}

static void best_rays(SpreadDeviceImage *x, SpreadDeviceImage *y, const SpreadDeviceImage *density,
                      int n_angles)
{
    spread_rays_find_best(spread_image_grid(x), spread_image_grid(y), spread_image_grid(density),
                          n_angles);
    spread_scalar_grid_reflect(spread_image_grid(x), SPREAD_BOUNDARY_NEUMANN);
    spread_scalar_grid_reflect(spread_image_grid(y), SPREAD_BOUNDARY_NEUMANN);
}

SpreadComputeDevice *spread_cpu_device_new(void)
{
    SpreadComputeDevice *device = g_new(SpreadComputeDevice, 1);
    *device = (SpreadComputeDevice){
        .image_new = image_new,
        .image_free = image_free,
        .write = write_image,
        .read = read_image,
        .apply = spread_cpu_apply,
        .totals = totals,
        .solve = solve,
        .best_rays = best_rays,
        .points_new = spread_cpu_points_new,
    };
    return device;
}
