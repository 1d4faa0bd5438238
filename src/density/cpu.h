/* What the files of the CPU engine share. */
#pragma once

#include "density/engine.h"
#include "numeric/poisson.h"

typedef struct {
    SpreadImage base;
    SpreadScalarGrid *plane; /* its ghost cells always repeat the outer ones */
    SpreadPoisson *poisson;  /* made when the image is first solved for */
} SpreadCpuImage;

static inline SpreadScalarGrid *spread_scalar_grid_of(const SpreadImage *image)
{
    return image ? ((const SpreadCpuImage *)image)->plane : NULL;
}

void spread_cpu_apply(SpreadImage *out, SpreadKernel kernel, const SpreadOperands *operands);

SpreadSwarm *spread_cpu_swarm_new(SpreadEngine *engine, const SpreadPoint *points,
                                  const SpreadPoint *sizes, int n);
void spread_cpu_swarm_free(SpreadSwarm *base);
void spread_cpu_locate(const SpreadSwarm *base, SpreadPoint *points);
SpreadBox spread_cpu_extent(const SpreadSwarm *base);
void spread_cpu_splat(SpreadImage *out, const SpreadSwarm *base, SpreadBox window, double weight);
void spread_cpu_move(SpreadSwarm *base, SpreadBox window, const SpreadImage *x,
                     const SpreadImage *y, float share);
