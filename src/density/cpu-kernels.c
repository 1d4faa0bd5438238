/* The CPU kernels of device.h, one row at a time. Each has a counterpart in shaders/density. */
#include "core/parallel.h"
#include "density/cpu.h"

#include <string.h>

/* A Gaussian is truncated at this many standard deviations. */
#define BLUR_RADIUS 3
#define MAX_TAPS (BLUR_RADIUS * (int)SPREAD_MAX_BLUR + 1)

typedef struct {
    const SpreadScalarGrid *a, *b, *c;
    float k[3];
    int width, height, stride;
    int step;   /* between neighbours along the axis of a gradient */
    int n_taps; /* of a blur, from its centre outwards */
    float taps[MAX_TAPS];
} Pass;

typedef void RowKernel(float *restrict out, const Pass *restrict pass, int y);

SPREAD_VECTORISED static void mix(float *restrict out, const Pass *restrict pass, int y)
{
    const float *a = spread_scalar_grid_row(pass->a, y);
    const float *b = spread_scalar_grid_row(pass->b, y);
#pragma omp simd
    for (int x = 0; x < pass->width; x++)
        out[x] = pass->k[0] * a[x] + pass->k[1] * b[x] + pass->k[2];
}

static void set_taps(Pass *pass, float sigma)
{
    float sum = -1;
    pass->n_taps = (int)(BLUR_RADIUS * sigma) + 1;
    g_assert(pass->n_taps <= MAX_TAPS);
    for (int t = 0; t < pass->n_taps; t++) {
        pass->taps[t] = expf(-0.5F * t * t / (sigma * sigma));
        sum += 2 * pass->taps[t];
    }
    for (int t = 0; t < pass->n_taps; t++)
        pass->taps[t] /= sum;
}

static inline void start_blur(float *restrict out, const float *row, float tap, int width)
{
#pragma omp simd
    for (int x = 0; x < width; x++)
        out[x] = tap * row[x];
}

static inline void add_taps(float *restrict out, const float *before, const float *after, float tap,
                            int width)
{
#pragma omp simd
    for (int x = 0; x < width; x++)
        out[x] += tap * (before[x] + after[x]);
}

SPREAD_VECTORISED static void blur_x(float *restrict out, const Pass *restrict pass, int y)
{
    float padded[SPREAD_MAX_IMAGE_SIDE + 2 * MAX_TAPS];
    float *a =
        memcpy(padded + MAX_TAPS, spread_scalar_grid_row(pass->a, y), sizeof *a * pass->width);
    for (int t = 1; t < pass->n_taps; t++) {
        a[-t] = a[0];
        a[pass->width - 1 + t] = a[pass->width - 1];
    }
    start_blur(out, a, pass->taps[0], pass->width);
    for (int t = 1; t < pass->n_taps; t++)
        add_taps(out, a - t, a + t, pass->taps[t], pass->width);
}

SPREAD_VECTORISED static void blur_y(float *restrict out, const Pass *restrict pass, int y)
{
    start_blur(out, spread_scalar_grid_row(pass->a, y), pass->taps[0], pass->width);
    for (int t = 1; t < pass->n_taps; t++) {
        add_taps(out, spread_scalar_grid_row(pass->a, MAX(y - t, 0)),
                 spread_scalar_grid_row(pass->a, MIN(y + t, pass->height - 1)), pass->taps[t],
                 pass->width);
    }
}

SPREAD_VECTORISED static void growth(float *restrict out, const Pass *restrict pass, int y)
{
    const float *a = spread_scalar_grid_row(pass->a, y);
    float per_cell = 2.0F / pass->width;
    float v = (2 * y + 1.0F) / pass->height - 1;
#pragma omp simd
    for (int x = 0; x < pass->width; x++) {
        float u = (x + 0.5F) * per_cell - 1;
        float excess = a[x] > 1 ? a[x] - 1 : 0;
        float deficit = pass->k[2] * (u * u + v * v) < 1 ? excess - (a[x] - 1) : 0;
        out[x] = pass->k[0] * 2 * excess / (excess + 2) - pass->k[1] * deficit;
    }
}

static inline float fade(int cell, int n_cells, float per_cell)
{
    float t = (MIN(cell, n_cells - 1 - cell) + 0.5F) * per_cell;
    t = t < 1 ? t : 1;
    return t * (2 - t);
}

SPREAD_VECTORISED static void gradient(float *restrict out, const Pass *restrict pass, int y)
{
    const float *a = spread_scalar_grid_row(pass->a, y);
    float per_cell = 1 / MAX(pass->k[0], 0.5F);
    float half = fade(y, pass->height, per_cell) / 2;
#pragma omp simd
    for (int x = 0; x < pass->width; x++)
        out[x] = half * fade(x, pass->width, per_cell) * (a[x + pass->step] - a[x - pass->step]);
}

SPREAD_VECTORISED static void heat(float *restrict out, const Pass *restrict pass, int y)
{
    const float *a = spread_scalar_grid_row(pass->a, y);
    const float *b = spread_scalar_grid_row(pass->b, y);
    const float *c = spread_scalar_grid_row(pass->c, y);
    int up = pass->stride;
#pragma omp simd
    for (int x = 0; x < pass->width; x++) {
        float inflow = (1 + b[x]) * a[x - 1] + (1 - b[x]) * a[x + 1] + (1 + c[x]) * a[x - up] +
                       (1 - c[x]) * a[x + up];
        out[x] = a[x] + pass->k[0] * (inflow - 4 * a[x]);
    }
}

SPREAD_VECTORISED static void quotient(float *restrict out, const Pass *restrict pass, int y)
{
    const float *a = spread_scalar_grid_row(pass->a, y);
    const float *b = spread_scalar_grid_row(pass->b, y);
    const float *c = spread_scalar_grid_row(pass->c, y);
#pragma omp simd
    for (int x = 0; x < pass->width; x++)
        out[x] = a[x] / (pass->k[0] * b[x] + pass->k[1] * c[x]);
}

SPREAD_VECTORISED static void resample(float *restrict out, const Pass *restrict pass, int y)
{
    SpreadScalarGrid a = *pass->a;
    const float *b = spread_scalar_grid_row(pass->b, y);
    const float *c = spread_scalar_grid_row(pass->c, y);
#pragma omp simd
    for (int x = 0; x < pass->width; x++)
        out[x] = spread_scalar_grid_sample(&a, x + b[x], y + c[x]);
}

SPREAD_VECTORISED static void curl(float *restrict out, const Pass *restrict pass, int y)
{
    const float *a = spread_scalar_grid_row(pass->a, y);
    const float *b = spread_scalar_grid_row(pass->b, y);
    int up = pass->stride;
#pragma omp simd
    for (int x = 0; x < pass->width; x++)
        out[x] = ((b[x + 1] - b[x - 1]) - (a[x + up] - a[x - up])) / 2;
}

SPREAD_VECTORISED static void advect(float *restrict out, const Pass *restrict pass, int y)
{
    const float *a = spread_scalar_grid_row(pass->a, y);
    const float *b = spread_scalar_grid_row(pass->b, y);
    const float *c = spread_scalar_grid_row(pass->c, y);
    int up = pass->stride;
#pragma omp simd
    for (int x = 0; x < pass->width; x++) {
        out[x] = a[x] + pass->k[0] * (b[x] * ((a[x + 1] - a[x - 1]) / 2 + pass->k[1]) +
                                      c[x] * ((a[x + up] - a[x - up]) / 2 + pass->k[2]));
    }
}

static RowKernel *const row_kernels[SPREAD_N_KERNELS] = {
    [SPREAD_KERNEL_MIX] = mix,
    [SPREAD_KERNEL_BLUR_X] = blur_x,
    [SPREAD_KERNEL_BLUR_Y] = blur_y,
    [SPREAD_KERNEL_GROWTH] = growth,
    [SPREAD_KERNEL_GRADIENT_X] = gradient,
    [SPREAD_KERNEL_GRADIENT_Y] = gradient,
    [SPREAD_KERNEL_HEAT] = heat,
    [SPREAD_KERNEL_QUOTIENT] = quotient,
    [SPREAD_KERNEL_RESAMPLE] = resample,
    [SPREAD_KERNEL_CURL] = curl,
    [SPREAD_KERNEL_ADVECT] = advect,
};

void spread_cpu_apply(SpreadDeviceImage *out, SpreadKernel kernel,
                      const SpreadKernelOperands *operands)
{
    SpreadScalarGrid *grid = spread_image_grid(out);
    Pass pass = {
        .a = spread_image_grid(operands->a),
        .b = spread_image_grid(operands->b),
        .c = spread_image_grid(operands->c),
        .k = {operands->k[0], operands->k[1], operands->k[2]},
        .width = grid->width,
        .height = grid->height,
        .stride = grid->stride,
        .step = kernel == SPREAD_KERNEL_GRADIENT_Y ? grid->stride : 1,
    };
    if (kernel == SPREAD_KERNEL_BLUR_X || kernel == SPREAD_KERNEL_BLUR_Y)
        set_taps(&pass, pass.k[0]);

#pragma omp parallel for if (spread_scalar_grid_is_large(grid))
    for (int y = 0; y < grid->height; y++)
        row_kernels[kernel](spread_scalar_grid_row(grid, y), &pass, y);
    spread_scalar_grid_reflect(grid, SPREAD_BOUNDARY_NEUMANN);
}
