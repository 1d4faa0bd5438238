/* Eliminating a window's shifts leaves a linear complementarity problem in its 16 multipliers: find
 * λ′ ≥ 0 with G(λ′ − λ) − c ≥ 0, one of the two being zero in each square.
 *
 * Ron, Safro and Brandt step part of the way towards each active set's solution, which needs a
 * feasible start. Block principal pivoting, used here, exchanges all infeasible variables at once.
 * It needs no feasible start, and usually ends after one or two iterations. */
#include "density/multigrid/batch.h"

#include "core/parallel.h"

#include <math.h>
#include <string.h>

#define SIDE SPREAD_BATCH_SIDE
#define SQUARES SPREAD_BATCH_SQUARES
#define POINTS SPREAD_BATCH_POINTS
#define LANES SPREAD_BATCH_LANES

/* Pivots are clamped to this fraction of their diagonal entry, some tens of rounding errors. That
 * can shorten a window's step, but does not change the solution that the steps converge to. */
#define MIN_PIVOT 4e-6F
/* Block pivoting can cycle, so later iterations exchange one square each, which cannot. */
#define BLOCK_TRIES 6
#define MAX_TRIES 12

static const SpreadLanes *energy_factor(const SpreadWindowBatch *batch, int axis)
{
    return batch->energy[batch->on_boundary ? axis : 0];
}

/* In place, with the reciprocals of the diagonal. By columns, as their entries are independent. */
SPREAD_VECTORISED
static void cholesky(SpreadLanes *matrix, int n)
{
    for (int j = 0; j < n; j++) {
        SpreadLanes *top = matrix + SPREAD_TRIANGLE(j);
        SpreadLanes pivot = top[j], bound = MIN_PIVOT * top[j];
        for (int k = 0; k < j; k++)
            pivot -= top[k] * top[k];
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            top[j][lane] = 1 / sqrtf(MAX(pivot[lane], bound[lane]));

        for (int i = j + 1; i < n; i += 2) {
            SpreadLanes *row = matrix + SPREAD_TRIANGLE(i);
            SpreadLanes *next = i + 1 < n ? row + i + 1 : row;
            SpreadLanes sum = row[j], next_sum = next[j];
            for (int k = 0; k < j; k++) {
                sum -= row[k] * top[k];
                next_sum -= next[k] * top[k];
            }
            row[j] = sum * top[j];
            next[j] = next_sum * top[j];
        }
    }
}

/* x ← (L Lᵀ)⁻¹ x. Inlined with a constant n, it unrolls and keeps x in registers. */
G_ALWAYS_INLINE static inline void substitute(const SpreadLanes *restrict factor,
                                              SpreadLanes *restrict x, int n)
{
#pragma GCC unroll 25
    for (int i = 0; i < n; i++) {
#pragma GCC unroll 25
        for (int k = 0; k < i; k++)
            x[i] -= factor[SPREAD_TRIANGLE(i) + k] * x[k];
        x[i] *= factor[SPREAD_TRIANGLE(i) + i];
    }
#pragma GCC unroll 25
    for (int i = n - 1; i >= 0; i--) {
        x[i] *= factor[SPREAD_TRIANGLE(i) + i];
#pragma GCC unroll 25
        for (int k = 0; k < i; k++)
            x[k] -= factor[SPREAD_TRIANGLE(i) + k] * x[i];
    }
}

SPREAD_VECTORISED
static void solve_for_points(const SpreadLanes *restrict factor, SpreadLanes *restrict x)
{
    substitute(factor, x, POINTS);
}

SPREAD_VECTORISED
static void solve_for_squares(const SpreadLanes *restrict factor, SpreadLanes *restrict x)
{
    substitute(factor, x, SQUARES);
}

void spread_batch_factorise(SpreadWindowBatch *batch)
{
    for (int axis = 0; axis < (batch->on_boundary ? 2 : 1); axis++)
        cholesky(batch->energy[axis], POINTS);
}

/* y = L⁻¹Aᵀ for one row of squares. It is zero at the points below that row, which are skipped. */
SPREAD_VECTORISED
static void reduce_fluxes(const SpreadWindowBatch *batch, int axis, int row, SpreadLanes (*y)[SIDE])
{
    const SpreadLanes *factor = energy_factor(batch, axis);
    int first = spread_batch_corner(row * SIDE, 0);
    memset(y + first, 0, sizeof *y * (POINTS - first));
    for (int s = row * SIDE; s < (row + 1) * SIDE; s++) {
        for (int corner = 0; corner < 4; corner++)
            y[spread_batch_corner(s, corner)][s % SIDE] = batch->flux[s][axis][corner];
    }
    for (int i = first; i < POINTS; i++) {
        const SpreadLanes *entry = factor + SPREAD_TRIANGLE(i);
        SpreadLanes sum[SIDE] = {y[i][0], y[i][1], y[i][2], y[i][3]};
        for (int k = first; k < i; k++) {
#pragma GCC unroll 4
            for (int s = 0; s < SIDE; s++)
                sum[s] -= entry[k] * y[k][s];
        }
#pragma GCC unroll 4
        for (int s = 0; s < SIDE; s++)
            y[i][s] = sum[s] * entry[i];
    }
}

/* Adds the block of yᵀy that couples two rows of squares, `low` ≤ `high`. */
SPREAD_VECTORISED
static void couple_rows(SpreadLanes *coupling, SpreadLanes (*y)[POINTS][SIDE], int high, int low)
{
    for (int a = 0; a < SIDE; a++) {
        SpreadLanes sum[SIDE] = {{0}};
        for (int k = spread_batch_corner(high * SIDE + a, 0); k < POINTS; k++) {
#pragma GCC unroll 4
            for (int b = 0; b < SIDE; b++)
                sum[b] += y[high][k][a] * y[low][k][b];
        }
        SpreadLanes *entry = coupling + SPREAD_TRIANGLE(high * SIDE + a) + low * SIDE;
#pragma GCC unroll 4
        for (int b = 0; b < SIDE; b++) {
            if (low < high || b <= a)
                entry[b] += sum[b];
        }
    }
}

void spread_batch_couple(SpreadWindowBatch *batch)
{
    memset(batch->coupling, 0, sizeof batch->coupling);
    for (int s = 0; s < SQUARES; s++)
        batch->coupling[SPREAD_TRIANGLE(s) + s] = batch->softness[s];

    SpreadLanes y[SIDE][POINTS][SIDE];
    for (int axis = 0; axis < 2; axis++) {
        for (int high = 0; high < SIDE; high++) {
            reduce_fluxes(batch, axis, high, y[high]);
            for (int low = 0; low <= high; low++)
                couple_rows(batch->coupling, y, high, low);
        }
    }
}

/* residual = excess − G · change: each constraint's violation after that change. */
SPREAD_VECTORISED
static void excess_after(const SpreadLanes *restrict coupling, const SpreadLanes *restrict excess,
                         const SpreadLanes *restrict change, SpreadLanes *restrict residual)
{
#pragma GCC unroll 16
    for (int i = 0; i < SQUARES; i++) {
        residual[i] = excess[i] - coupling[SPREAD_TRIANGLE(i) + i] * change[i];
#pragma GCC unroll 16
        for (int j = 0; j < i; j++) {
            residual[i] -= coupling[SPREAD_TRIANGLE(i) + j] * change[j];
            residual[j] -= coupling[SPREAD_TRIANGLE(i) + j] * change[i];
        }
    }
}

/* The change of λ that satisfies the active constraints exactly, and zeroes the other multipliers.
 * `active` contains ones and zeros, so that all lanes do the same arithmetic. */
SPREAD_VECTORISED
static void solve_active(const SpreadLanes *coupling, const SpreadLanes *excess,
                         const SpreadLanes *multiplier, const SpreadLanes *active,
                         SpreadLanes *change)
{
    SpreadLanes factor[SPREAD_TRIANGLE(SQUARES)], rest[SQUARES];
    for (int i = 0, k = 0; i < SQUARES; i++) {
        for (int j = 0; j <= i; j++, k++)
            factor[k] = coupling[k] * active[i] * active[j];
        factor[k - 1] += 1 - active[i];
        change[i] = (active[i] - 1) * multiplier[i];
    }
    cholesky(factor, SQUARES);
    excess_after(coupling, excess, change, rest);
    solve_for_squares(factor, rest);
    for (int i = 0; i < SQUARES; i++)
        change[i] += active[i] * rest[i];
}

/* Deactivates squares with a negative λ and activates violated ones: all, or each window's first.
 * Returns whether any changed. */
SPREAD_VECTORISED
static gboolean exchange(const SpreadLanes *multiplier, const SpreadLanes *change,
                         const SpreadLanes *residual, gboolean all, SpreadLanes *active)
{
    SpreadLanes count = {0}, limit = count + (all ? SQUARES : 1.0F);
    for (int s = 0; s < SQUARES; s++) {
        SpreadLanes margin =
            active[s] * (multiplier[s] + change[s]) + (active[s] - 1) * residual[s];
        SpreadLanes infeasible;
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            infeasible[lane] = ((margin[lane] < 0) & (count[lane] < limit[lane])) ? 1.0F : 0.0F;
        active[s] += infeasible * (1 - 2 * active[s]);
        count += infeasible;
    }
    gboolean any = FALSE;
    for (int lane = 0; lane < SPREAD_BATCH_LANES; lane++)
        any |= count[lane] > 0;
    return any;
}

SPREAD_VECTORISED
static void solve_multipliers(const SpreadLanes *coupling, const SpreadLanes *excess,
                              const SpreadLanes *multiplier, gboolean equalities,
                              SpreadLanes *change)
{
    SpreadLanes active[SQUARES], residual[SQUARES];
    float bound = equalities ? -INFINITY : 0;
    for (int s = 0; s < SQUARES; s++) {
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            active[s][lane] = MAX(multiplier[s][lane], excess[s][lane]) > bound ? 1.0F : 0.0F;
    }
    for (int try = 1; try <= MAX_TRIES; try++) {
        solve_active(coupling, excess, multiplier, active, change);
        if (equalities)
            return;
        excess_after(coupling, excess, change, residual);
        if (!exchange(multiplier, change, residual, try < BLOCK_TRIES, active))
            return;
    }
    for (int s = 0; s < SQUARES; s++) {
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            change[s][lane] = MAX(change[s][lane], -multiplier[s][lane]);
    }
}

/* step = −H⁻¹(gradient + force). */
SPREAD_VECTORISED
static void find_step(const SpreadWindowBatch *batch, const SpreadWindowBatchState *state,
                      SpreadLanes (*step)[POINTS])
{
    for (int axis = 0; axis < 2; axis++) {
        for (int p = 0; p < POINTS; p++)
            step[axis][p] = -state->gradient[axis][p] - state->force[axis][p];
        solve_for_points(energy_factor(batch, axis), step[axis]);
    }
}

/* A(u + step) − b − ελ. */
SPREAD_VECTORISED
static void find_excess(const SpreadWindowBatch *batch, const SpreadWindowBatchState *state,
                        SpreadLanes (*step)[POINTS], SpreadLanes *excess)
{
    for (int s = 0; s < SQUARES; s++) {
        SpreadLanes sum = -state->slack[s] - batch->softness[s] * state->multiplier[s];
#pragma GCC unroll 8
        for (int k = 0; k < 8; k++) {
            int axis = k / 4, p = spread_batch_corner(s, k % 4);
            sum += batch->flux[s][axis][k % 4] * (state->shift[axis][p] + step[axis][p]);
        }
        excess[s] = sum;
    }
}

SPREAD_VECTORISED
void spread_batch_solve(const SpreadWindowBatch *batch, SpreadWindowBatchState *state,
                        gboolean equalities)
{
    SpreadLanes step[2][POINTS], excess[SQUARES], change[SQUARES];
    find_step(batch, state, step);
    find_excess(batch, state, step, excess);
    solve_multipliers(batch->coupling, excess, state->multiplier, equalities, change);
    for (int s = 0; s < SQUARES; s++) {
        state->multiplier[s] += change[s];
#pragma GCC unroll 8
        for (int k = 0; k < 8; k++)
            state->force[k / 4][spread_batch_corner(s, k % 4)] +=
                batch->flux[s][k / 4][k % 4] * change[s];
    }
    find_step(batch, state, step);
    for (int p = 0; p < POINTS; p++) {
        state->shift[0][p] += step[0][p];
        state->shift[1][p] += step[1][p];
    }
}
