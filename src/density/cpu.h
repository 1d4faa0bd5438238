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
