/* Cell-centred multigrid for the five-point Laplacian (Briggs, Henson and McCormick, "A Multigrid
 * Tutorial"). A V-cycle takes O(cells). It smooths by weighted Jacobi, which unlike Gauss-Seidel
 * vectorises, does not depend on the threads, and is what a shader can do. */
#include "numeric/poisson.h"

#include "core/parallel.h"

#include <math.h>

/* The shorter side of a grid is a multiple of 1/SHAPE_STEPS of the longer, or of 1/6. */
#define SHAPE_STEPS 8

struct SpreadPoisson {
    SpreadScalarGrid *scratch;
    /* These three are NULL on the coarsest grid. */
    SpreadScalarGrid *coarse_u, *coarse_f;
    SpreadPoisson *coarser;
};

SpreadPoisson *spread_poisson_new(int width, int height)
{
    SpreadPoisson *poisson = g_new0(SpreadPoisson, 1);
    poisson->scratch = spread_scalar_grid_new(width, height);
    if (spread_poisson_coarsens(width, height)) {
        poisson->coarse_u = spread_scalar_grid_new(width / 2, height / 2);
        poisson->coarse_f = spread_scalar_grid_new(width / 2, height / 2);
        poisson->coarser = spread_poisson_new(width / 2, height / 2);
    }
    return poisson;
}

void spread_poisson_free(SpreadPoisson *poisson)
{
    if (!poisson)
        return;
    spread_scalar_grid_free(poisson->scratch);
    spread_scalar_grid_free(poisson->coarse_u);
    spread_scalar_grid_free(poisson->coarse_f);
    spread_poisson_free(poisson->coarser);
    g_free(poisson);
}

void spread_poisson_size(int longer, double aspect, int *width, int *height)
{
    int unit = 1;
    while (SHAPE_STEPS * unit < longer)
        unit *= 2;
    int steps = 6 * unit >= longer ? 6 : SHAPE_STEPS;
    int shorter = MAX((int)lround(steps * MIN(aspect, 1 / aspect)), 1);
    *width = unit * (aspect >= 1 ? steps : shorter);
    *height = unit * (aspect >= 1 ? shorter : steps);
}

static inline float residual_at(const float *u, const float *f, int x, int stride)
{
    return f[x] - ((u[x - 1] - u[x]) + (u[x + 1] - u[x]) + (u[x - stride] - u[x]) +
                   (u[x + stride] - u[x]));
}

SPREAD_VECTORISED static void relax_row(float *restrict out, const float *u, const float *f,
                                        int width, int stride, float weight)
{
#pragma omp simd
    for (int x = 0; x < width; x++)
        out[x] = u[x] - weight / 4 * residual_at(u, f, x, stride);
}

static void relax(SpreadScalarGrid *out, SpreadScalarGrid *u, const SpreadScalarGrid *f,
                  float weight, SpreadBoundaryCondition boundary)
{
#pragma omp parallel for if (spread_scalar_grid_is_large(u))
    for (int y = 0; y < u->height; y++) {
        relax_row(spread_scalar_grid_row(out, y), spread_scalar_grid_row(u, y),
                  spread_scalar_grid_row(f, y), u->width, u->stride, weight);
    }
    spread_scalar_grid_reflect(out, boundary);
}

static void smooth(SpreadPoisson *poisson, SpreadScalarGrid *u, const SpreadScalarGrid *f,
                   SpreadBoundaryCondition boundary)
{
    relax(poisson->scratch, u, f, SPREAD_POISSON_FIRST_WEIGHT, boundary);
    relax(u, poisson->scratch, f, SPREAD_POISSON_SECOND_WEIGHT, boundary);
}

/* The sum of four residuals is their mean, scaled for cells of twice the side. */
SPREAD_VECTORISED static void restrict_row(float *restrict out, float *restrict columns,
                                           const float *u, const float *f, int width, int stride)
{
#pragma omp simd
    for (int x = 0; x < width; x++)
        columns[x] = residual_at(u, f, x, stride) + residual_at(u, f, x + stride, stride);
#pragma omp simd
    for (int x = 0; x < width / 2; x++)
        out[x] = columns[2 * x] + columns[2 * x + 1];
}

static void restrict_residual(SpreadPoisson *poisson, const SpreadScalarGrid *u,
                              const SpreadScalarGrid *f)
{
#pragma omp parallel for if (spread_scalar_grid_is_large(u))
    for (int y = 0; y < u->height; y += 2) {
        restrict_row(spread_scalar_grid_row(poisson->coarse_f, y / 2),
                     spread_scalar_grid_row(poisson->scratch, y), spread_scalar_grid_row(u, y),
                     spread_scalar_grid_row(f, y), u->width, u->stride);
    }
}

SPREAD_VECTORISED static void correct_row(float *restrict u, const float *near, const float *far,
                                          int coarse_width)
{
#pragma omp simd
    for (int x = 0; x < coarse_width; x++) {
        float centre = 9 * near[x] + 3 * far[x];
        u[2 * x] += (centre + 3 * near[x - 1] + far[x - 1]) / 16;
        u[2 * x + 1] += (centre + 3 * near[x + 1] + far[x + 1]) / 16;
    }
}

static void add_correction(SpreadScalarGrid *u, const SpreadScalarGrid *coarse,
                           SpreadBoundaryCondition boundary)
{
#pragma omp parallel for if (spread_scalar_grid_is_large(u))
    for (int y = 0; y < u->height; y++) {
        correct_row(spread_scalar_grid_row(u, y), spread_scalar_grid_row(coarse, y / 2),
                    spread_scalar_grid_row(coarse, y / 2 + (y % 2 ? 1 : -1)), coarse->width);
    }
    spread_scalar_grid_reflect(u, boundary);
}

void spread_poisson_cycle(SpreadPoisson *poisson, SpreadScalarGrid *u, const SpreadScalarGrid *f,
                          SpreadBoundaryCondition boundary)
{
    spread_scalar_grid_reflect(u, boundary);
    if (!poisson->coarser) {
        for (int pair = spread_poisson_final_pairs(u->width, u->height); pair > 0; pair--)
            smooth(poisson, u, f, boundary);
        return;
    }
    smooth(poisson, u, f, boundary);
    restrict_residual(poisson, u, f);
    spread_scalar_grid_zero(poisson->coarse_u);
    spread_poisson_cycle(poisson->coarser, poisson->coarse_u, poisson->coarse_f, boundary);
    add_correction(u, poisson->coarse_u, boundary);
    smooth(poisson, u, f, boundary);
}
