/* Private declarations of the CPU device. */
#pragma once

#include "density/device.h"
#include "numeric/poisson.h"

typedef struct {
    SpreadDeviceImage base;
    SpreadScalarGrid *grid; /* its ghost cells always repeat the outer ones */
    SpreadPoisson *poisson; /* created by the first solve */
} SpreadCpuImage;

static inline SpreadScalarGrid *spread_image_grid(const SpreadDeviceImage *image)
{
    return image ? ((const SpreadCpuImage *)image)->grid : NULL;
}

void spread_cpu_apply(SpreadDeviceImage *out, SpreadKernel kernel,
                      const SpreadKernelOperands *operands);

SpreadPointBuffer *spread_cpu_points_new(SpreadComputeDevice *device, const SpreadPoint *points,
                                         const SpreadPoint *sizes, int n);
void spread_cpu_points_free(SpreadPointBuffer *base);
void spread_cpu_points_read(const SpreadPointBuffer *base, SpreadPoint *points);
SpreadBox spread_cpu_points_extent(const SpreadPointBuffer *base);
void spread_cpu_points_splat(SpreadDeviceImage *out, const SpreadPointBuffer *base,
                             SpreadBox bounds, double weight);
void spread_cpu_points_move(SpreadPointBuffer *base, SpreadBox bounds, const SpreadDeviceImage *x,
                            const SpreadDeviceImage *y, float fraction);
