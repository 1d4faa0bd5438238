#include "density/multigrid/system.h"

#include "core/parallel.h"

#include <string.h>

/* Above this, factors are recomputed in each sweep, which is no slower than fetching them from main
 * memory. */
#define MAX_CACHED_BYTES ((gsize)48 << 20)

typedef float HalfRow __attribute__((vector_size(sizeof(float) * (SPREAD_STENCIL_RADIUS + 1))));
typedef float StencilRow __attribute__((vector_size(sizeof(float) * (SPREAD_STENCIL_SIDE + 1))));

static int border(const SpreadConstraintSystem *system)
{
    return SPREAD_STENCIL_RADIUS * (system->stride + 1);
}

SpreadConstraintSystem *spread_system_new(int width, int height, gboolean equalities)
{
    SpreadConstraintSystem *system = g_new0(SpreadConstraintSystem, 1);
    system->width = width;
    system->height = height;
    system->stride = width + 1 + SPREAD_STENCIL_RADIUS;
    system->equalities = equalities;

    gsize n = (gsize)system->stride * (height + 1);
    system->stencil = g_aligned_alloc0(n, sizeof(SpreadStencil), sizeof(StencilRow));
    system->flux = g_new0(SpreadFlux, n);
    system->slack = g_new0(float, n);
    system->softness = g_new0(float, n);
    system->multiplier = g_new0(float, n);
    system->first_multiplier = g_new0(float, n);
    system->summed = g_new0(guint8, n);
    for (int axis = 0; axis < 2; axis++) {
        system->force[axis] = g_new0(float, n);
        system->scratch[axis] = g_new0(float, n);
        system->shift[axis] = g_new0(float, n + 2 * (gsize)border(system)) + border(system);
    }

    system->order = spread_window_order_new(width, height);
    system->change = SPREAD_CHANGED_ENERGY;
    guint n_groups = system->order.groups->len;
    if (n_groups * sizeof(SpreadWindowBatch) <= MAX_CACHED_BYTES)
        system->cached =
            g_aligned_alloc(n_groups, sizeof(SpreadWindowBatch), G_ALIGNOF(SpreadWindowBatch));
    if (MAX(width, height) > 2)
        system->coarser = spread_system_new((width + 1) / 2, (height + 1) / 2, equalities);
    return system;
}

void spread_system_free(SpreadConstraintSystem *system)
{
    if (!system)
        return;
    spread_system_free(system->coarser);
    spread_window_order_clear(&system->order);
    g_aligned_free(system->cached);
    for (int axis = 0; axis < 2; axis++) {
        g_free(system->force[axis]);
        g_free(system->scratch[axis]);
        g_free(system->shift[axis] - border(system));
    }
    g_aligned_free(system->stencil);
    g_free(system->flux);
    g_free(system->slack);
    g_free(system->softness);
    g_free(system->multiplier);
    g_free(system->first_multiplier);
    g_free(system->summed);
    g_free(system);
}

/* A row of seven shifts is loaded as two halves that overlap in the middle, where the zero column
 * of H is rotated to. An eighth shift would belong to a window that another thread may be
 * writing. */
SPREAD_VECTORISED
void spread_system_gradient(const SpreadConstraintSystem *system, int first, int count,
                            float *const gradient[2], int stride)
{
    for (int k = 0; k < count; k++) {
        int point = first + k;
        StencilRow sums[2] = {{0}};
#pragma GCC unroll 7
        for (int row = 0; row < SPREAD_STENCIL_SIDE; row++) {
            int from = point - border(system) + row * system->stride;
            StencilRow h;
            memcpy(&h, system->stencil[point].at[row], sizeof h);
            h = __builtin_shufflevector(h, h, 0, 1, 2, 3, 7, 4, 5, 6);
#pragma GCC unroll 2
            for (int axis = 0; axis < 2; axis++) {
                HalfRow left, right;
                memcpy(&left, system->shift[axis] + from, sizeof left);
                memcpy(&right, system->shift[axis] + from + SPREAD_STENCIL_RADIUS, sizeof right);
                sums[axis] += h * __builtin_shufflevector(left, right, 0, 1, 2, 3, 4, 5, 6, 7);
            }
        }
        StencilRow sum = __builtin_shufflevector(sums[0], sums[1], 0, 1, 2, 3, 8, 9, 10, 11) +
                         __builtin_shufflevector(sums[0], sums[1], 5, 6, 7, 4, 13, 14, 15, 12);
        sum += __builtin_shufflevector(sum, sum, 2, 3, 0, 1, 6, 7, 4, 5);
        sum += __builtin_shufflevector(sum, sum, 1, 0, 3, 2, 5, 4, 7, 6);
        gradient[0][k * stride] = sum[0] + system->force[0][point];
        gradient[1][k * stride] = sum[4] + system->force[1][point];
    }
}

float spread_system_residual(const SpreadConstraintSystem *system, int square)
{
    float residual = system->slack[square] + system->softness[square] * system->multiplier[square];
    for (int corner = 0; corner < 4; corner++) {
        int point = spread_system_corner(system, square, corner);
        residual -= system->flux[square].at[0][corner] * system->shift[0][point] +
                    system->flux[square].at[1][corner] * system->shift[1][point];
    }
    return residual;
}
