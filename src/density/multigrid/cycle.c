/* The V-cycle: relaxation on a grid, and a correction from all the coarser ones.
 *
 * Ron, Safro and Brandt, sections 3.2.1 and 3.2.3. The coarse grid solves for a correction U of the
 * shifts (the correction scheme), but for whole multipliers Λ, because Λ ≥ 0 cannot be imposed on a
 * correction (the full approximation scheme).
 *
 * The paper's coarse constraint is the sum of all four fine ones. If only some of those are active,
 * the sum has both a positive multiplier and slack, and the cycle moves away from the exact
 * solution. Here only the active ones are summed, unless there are none. */
#include "core/parallel.h"
#include "density/multigrid/system.h"

#include <string.h>

#define RADIUS SPREAD_STENCIL_RADIUS

/* Along one axis: the fine point that coincides with a coarse point, and the interpolation weights
 * of the fine points before, at and after it. With an odd number of fine squares, the last coarse
 * square is only one of them wide. */
typedef struct {
    int at;
    float weight[3];
} Support;

G_ALWAYS_INLINE static inline Support support_of(int coarse, int n_fine)
{
    int at = 2 * coarse;
    if (at < 0 || at > n_fine + 1)
        return (Support){at, {0, 0, 0}};
    if (at > n_fine)
        return (Support){n_fine, {0, 1, 0}};
    return (Support){at, {at > 0 ? 0.5F : 0, 1, at + 1 < n_fine ? 0.5F : 0}};
}

/* How far fine point `fine` lies from coarse point fine / 2 towards the next. */
G_ALWAYS_INLINE static inline float fraction_to_next(int fine, int n_fine)
{
    return fine % 2 == 0 ? 0 : fine == n_fine ? 1 : 0.5F;
}

/* One row of PᵀHP. The rows of H around the coarse point are summed on a patch of fine points,
 * which is then restricted down its columns and along its rows. The result reaches two points. */
SPREAD_VECTORISED
static void coarsen_stencil(const SpreadConstraintSystem *fine, int x, int y, SpreadStencil *result)
{
    enum {
        MIDDLE = RADIUS + 2,
        WIDE = 16
    };
    Support across = support_of(x, fine->width), up = support_of(y, fine->height);
    float patch[2 * MIDDLE + 3][WIDE] = {{0}};
    for (int k = 0; k < 9; k++) {
        int dx = k % 3 - 1, dy = k / 3 - 1;
        float weight = across.weight[dx + 1] * up.weight[dy + 1];
        if (weight == 0)
            continue;
        const SpreadStencil *stencil = &fine->stencil[(up.at + dy) * fine->stride + across.at + dx];
        for (int row = 0; row < SPREAD_STENCIL_SIDE; row++) {
            float *sum = &patch[MIDDLE + dy - RADIUS + row][MIDDLE + dx - RADIUS];
#pragma omp simd
            for (int column = 0; column <= SPREAD_STENCIL_SIDE; column++)
                sum[column] += weight * stencil->at[row][column];
        }
    }

    Support columns[5];
    for (int dx = -2; dx <= 2; dx++)
        columns[dx + 2] = support_of(x + dx, fine->width);
    *result = (SpreadStencil){{{0}}};
    for (int dy = -2; dy <= 2; dy++) {
        Support rows = support_of(y + dy, fine->height);
        int r = MIDDLE + rows.at - up.at;
        float line[WIDE];
#pragma omp simd
        for (int c = 0; c < WIDE; c++)
            line[c] = rows.weight[0] * patch[r - 1][c] + rows.weight[1] * patch[r][c] +
                      rows.weight[2] * patch[r + 1][c];
        for (int dx = -2; dx <= 2; dx++) {
            const Support *to = &columns[dx + 2];
            const float *from = line + MIDDLE + to->at - across.at;
            result->at[RADIUS + dy][RADIUS + dx] =
                to->weight[0] * from[-1] + to->weight[1] * from[0] + to->weight[2] * from[1];
        }
    }
}

void spread_system_prepare(SpreadConstraintSystem *system)
{
    system->change = SPREAD_CHANGED_ENERGY;
    if (spread_system_is_one_window(system))
        return;
    SpreadConstraintSystem *coarse = system->coarser;
#pragma omp parallel for schedule(static) if (spread_system_is_large(system))
    for (int y = 0; y <= coarse->height; y++) {
        for (int x = 0; x <= coarse->width; x++)
            coarsen_stencil(system, x, y, &coarse->stencil[y * coarse->stride + x]);
    }
    spread_system_prepare(coarse);
}

/* The coarse force is Pᵀ of the fine gradient, which is in `scratch`; U starts at zero. */
static void restrict_point(const SpreadConstraintSystem *fine, int x, int y)
{
    SpreadConstraintSystem *coarse = fine->coarser;
    Support across = support_of(x, fine->width), up = support_of(y, fine->height);
    float sum[2] = {0, 0};
    for (int dy = -(up.at > 0); dy <= (up.at < fine->height); dy++) {
        for (int dx = -(across.at > 0); dx <= (across.at < fine->width); dx++) {
            float weight = across.weight[dx + 1] * up.weight[dy + 1];
            int point = (up.at + dy) * fine->stride + across.at + dx;
            sum[0] += weight * fine->scratch[0][point];
            sum[1] += weight * fine->scratch[1][point];
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        coarse->force[axis][y * coarse->stride + x] = sum[axis];
        coarse->shift[axis][y * coarse->stride + x] = 0;
    }
}

/* Adds fine square (x, y)'s row of AP to its coarse square's. */
static void add_flux(const SpreadConstraintSystem *fine, int x, int y, SpreadFlux *sum)
{
    const SpreadFlux *flux = &fine->flux[y * fine->stride + x];
    float left = x % 2 ? 0.5F : 0, right = x % 2 ? 1 : fraction_to_next(x + 1, fine->width);
    float low = y % 2 ? 0.5F : 0, high = y % 2 ? 1 : fraction_to_next(y + 1, fine->height);
    for (int axis = 0; axis < 2; axis++) {
        const float *a = flux->at[axis];
        float below[2] = {(1 - left) * a[0] + (1 - right) * a[1], left * a[0] + right * a[1]};
        float above[2] = {(1 - left) * a[2] + (1 - right) * a[3], left * a[2] + right * a[3]};
        for (int side = 0; side < 2; side++) {
            sum->at[axis][side] += (1 - low) * below[side] + (1 - high) * above[side];
            sum->at[axis][2 + side] += low * below[side] + high * above[side];
        }
    }
}

static void restrict_square(SpreadConstraintSystem *fine, int x, int y)
{
    int x_end = MIN(2 * x + 2, fine->width), y_end = MIN(2 * y + 2, fine->height);
    gboolean any_active = FALSE;
    for (int b = 2 * y; b < y_end && !fine->equalities; b++) {
        for (int a = 2 * x; a < x_end; a++)
            any_active |= fine->multiplier[b * fine->stride + a] > 0;
    }

    SpreadFlux flux = {{{0}}};
    float residual = 0, softness = 0, multiplier = 0, count = 0;
    for (int b = 2 * y; b < y_end; b++) {
        for (int a = 2 * x; a < x_end; a++) {
            int child = b * fine->stride + a;
            fine->summed[child] = !any_active || fine->multiplier[child] > 0;
            if (!fine->summed[child])
                continue;
            add_flux(fine, a, b, &flux);
            residual += spread_system_residual(fine, child);
            softness += fine->softness[child];
            multiplier += fine->multiplier[child];
            count++;
        }
    }

    SpreadConstraintSystem *coarse = fine->coarser;
    int square = y * coarse->stride + x;
    coarse->flux[square] = flux;
    coarse->softness[square] = softness;
    coarse->multiplier[square] = coarse->first_multiplier[square] = multiplier / count;
    coarse->slack[square] = residual - softness * coarse->multiplier[square];
}

static void restrict_to_coarser(SpreadConstraintSystem *fine)
{
    SpreadConstraintSystem *coarse = fine->coarser;
#pragma omp parallel if (spread_system_is_large(fine))
    {
#pragma omp for schedule(static)
        for (int y = 0; y <= fine->height; y++) {
            int first = y * fine->stride;
            float *gradient[2] = {fine->scratch[0] + first, fine->scratch[1] + first};
            spread_system_gradient(fine, first, fine->width + 1, gradient, 1);
        }
#pragma omp for schedule(static)
        for (int y = 0; y <= coarse->height; y++) {
            for (int x = 0; x <= coarse->width; x++)
                restrict_point(fine, x, y);
            for (int x = 0; y < coarse->height && x < coarse->width; x++)
                restrict_square(fine, x, y);
        }
    }
    coarse->change = MAX(coarse->change, SPREAD_CHANGED_CONSTRAINTS);
}

/* Adds the change of Λ to λ, and leaves the change of λ in scratch[0]. */
static void correct_multipliers(SpreadConstraintSystem *fine, int y)
{
    const SpreadConstraintSystem *coarse = fine->coarser;
    for (int x = 0; x < fine->width; x++) {
        int square = y * fine->stride + x, parent = y / 2 * coarse->stride + x / 2;
        float gain = coarse->multiplier[parent] - coarse->first_multiplier[parent];
        float change = fine->summed[square] ? gain : 0;
        if (!fine->equalities)
            change = MAX(change, -fine->multiplier[square]);
        fine->multiplier[square] += change;
        fine->scratch[0][square] = change;
    }
}

/* Adds PU to u, and updates the force for the change of λ. */
static void correct_points(SpreadConstraintSystem *fine, int axis, int y)
{
    const SpreadConstraintSystem *coarse = fine->coarser;
    const float *below = coarse->shift[axis] + y / 2 * coarse->stride;
    const float *above = below + coarse->stride;
    float up = fraction_to_next(y, fine->height);
    for (int x = 0; x <= fine->width; x++) {
        float across = fraction_to_next(x, fine->width);
        fine->shift[axis][y * fine->stride + x] +=
            (1 - up) * ((1 - across) * below[x / 2] + across * below[x / 2 + 1]) +
            up * ((1 - across) * above[x / 2] + across * above[x / 2 + 1]);
    }
    for (int corner = 0; corner < 4; corner++) {
        int row = y - (corner >> 1);
        if (row < 0 || row == fine->height)
            continue;
        for (int square = row * fine->stride; square < row * fine->stride + fine->width; square++)
            fine->force[axis][spread_system_corner(fine, square, corner)] +=
                fine->flux[square].at[axis][corner] * fine->scratch[0][square];
    }
}

static void correct_from_coarser(SpreadConstraintSystem *fine)
{
#pragma omp parallel if (spread_system_is_large(fine))
    {
#pragma omp for schedule(static)
        for (int y = 0; y < fine->height; y++)
            correct_multipliers(fine, y);
#pragma omp for schedule(static)
        for (int y = 0; y <= fine->height; y++) {
            correct_points(fine, 0, y);
            correct_points(fine, 1, y);
        }
    }
}

void spread_system_cycle(SpreadConstraintSystem *system, int sweeps)
{
    if (spread_system_is_one_window(system)) {
        spread_system_relax(system);
        return;
    }
    for (int sweep = 0; sweep < sweeps; sweep++)
        spread_system_relax(system);
    restrict_to_coarser(system);
    spread_system_cycle(system->coarser, sweeps);
    correct_from_coarser(system);
    for (int sweep = 0; sweep < sweeps; sweep++)
        spread_system_relax(system);
}
