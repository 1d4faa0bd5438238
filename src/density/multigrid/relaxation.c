/* Window relaxation: the smoother of the V-cycle, and its exact solver on the smallest grids.
 *
 * Ron, Safro and Brandt, section 3.2.2, except that a window may move all its points: with the flux
 * through its sides fixed, as there, an overfull window has no solution. This file copies windows
 * between the grid and the lanes of a batch. */
#include "core/parallel.h"
#include "density/multigrid/system.h"

#include <string.h>

#define SIDE SPREAD_BATCH_SIDE
#define LANES SPREAD_BATCH_LANES
#define RADIUS SPREAD_STENCIL_RADIUS
#define CACHE_LINE 64
#define FEW_GROUPS 24

static int grid_index(const SpreadConstraintSystem *system, const SpreadSubgrid *window, int x,
                      int y)
{
    return (window->y + y) * system->stride + window->x + x;
}

/* is_free[axis][point] is 1 where a window has the point and it is not fixed, otherwise 0. */
SPREAD_VECTORISED
static void find_free_points(const SpreadConstraintSystem *system, const SpreadSubgridGroup *group,
                             SpreadLanes (*is_free)[SPREAD_BATCH_POINTS])
{
    SpreadLanes inside[2][SIDE + 1] = {{{0}}}, movable[2][SIDE + 1] = {{{0}}};
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadSubgrid *window = &group->windows[lane];
        for (int axis = 0; axis < 2; axis++) {
            for (int k = 0; k <= (axis == 0 ? window->width : window->height); k++) {
                inside[axis][k][lane] = 1;
                movable[axis][k][lane] =
                    !spread_system_is_fixed(system, axis, window->x + k, window->y + k);
            }
        }
    }
    for (int p = 0; p < SPREAD_BATCH_POINTS; p++) {
        is_free[0][p] = movable[0][p % (SIDE + 1)] * inside[1][p / (SIDE + 1)];
        is_free[1][p] = inside[0][p % (SIDE + 1)] * movable[1][p / (SIDE + 1)];
    }
}

/* Windows are too far apart for the hardware prefetcher, so while one is read the same row of the
 * next is prefetched. */
G_ALWAYS_INLINE static inline void prefetch_next(const SpreadConstraintSystem *system,
                                                 const SpreadSubgridGroup *group, int lane, int y)
{
    const SpreadSubgrid *next = &group->windows[MIN(lane + 1, group->n_windows - 1)];
    const char *row =
        (const char *)&system->stencil[grid_index(system, next, 0, MIN(y, next->height))];
#pragma GCC unroll 18
    for (gsize byte = 0; byte < (SIDE + 1) * sizeof(SpreadStencil); byte += CACHE_LINE)
        __builtin_prefetch(row + byte);
}

/* Copies the lower triangle's row of the window's point (x, y) from that point's stencil. */
G_ALWAYS_INLINE static inline void load_row(const SpreadStencil *stencil, int x, int y, int lane,
                                            SpreadLanes *energy)
{
    SpreadLanes *row = energy + SPREAD_TRIANGLE(y * (SIDE + 1) + x);
    for (int b = MAX(y - RADIUS, 0); b <= y; b++) {
#pragma GCC unroll 5
        for (int a = MAX(x - RADIUS, 0); a <= MIN(x + RADIUS, SIDE); a++) {
            if (b < y || a <= x)
                row[b * (SIDE + 1) + a][lane] = stencil->at[RADIUS + b - y][RADIUS + a - x];
        }
    }
}

/* A point that is not free gets a row of the identity, and so never moves. */
SPREAD_VECTORISED
static void load_energy(const SpreadConstraintSystem *system, const SpreadSubgridGroup *group,
                        SpreadLanes (*is_free)[SPREAD_BATCH_POINTS], SpreadWindowBatch *batch)
{
    batch->on_boundary = group->on_boundary || group->n_windows < LANES;
    memset(batch->energy[0], 0, sizeof batch->energy[0]);
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadSubgrid *window = &group->windows[lane];
        for (int y = 0; y <= window->height; y++) {
            const SpreadStencil *stencil = system->stencil + grid_index(system, window, 0, y);
            prefetch_next(system, group, lane, y);
#pragma GCC unroll 5
            for (int x = 0; x <= SIDE; x++)
                load_row(stencil + MIN(x, window->width), x, y, lane, batch->energy[0]);
        }
    }
    for (int axis = 1; batch->on_boundary && axis >= 0; axis--) {
        for (int p = 0, k = 0; p < SPREAD_BATCH_POINTS; p++) {
            for (int q = 0; q <= p; q++, k++)
                batch->energy[axis][k] = batch->energy[0][k] * is_free[axis][p] * is_free[axis][q];
            batch->energy[axis][k - 1] += 1 - is_free[axis][p];
        }
    }
}

/* A square that a window lacks gets a constraint that always holds. */
SPREAD_VECTORISED
static void load_constraints(const SpreadConstraintSystem *system, const SpreadSubgridGroup *group,
                             SpreadLanes (*is_free)[SPREAD_BATCH_POINTS], SpreadWindowBatch *batch)
{
    memset(batch->flux, 0, sizeof batch->flux);
    for (int s = 0; s < SPREAD_BATCH_SQUARES; s++)
        batch->softness[s] = (SpreadLanes){0} + 1;
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadSubgrid *window = &group->windows[lane];
        for (int y = 0; y < window->height; y++) {
            for (int x = 0; x < window->width; x++) {
                int square = grid_index(system, window, x, y), s = y * SIDE + x;
                batch->softness[s][lane] = system->softness[square];
#pragma GCC unroll 8
                for (int k = 0; k < 8; k++)
                    batch->flux[s][k / 4][k % 4][lane] = system->flux[square].at[k / 4][k % 4];
            }
        }
    }
    for (int s = 0; s < SPREAD_BATCH_SQUARES; s++) {
#pragma GCC unroll 8
        for (int k = 0; k < 8; k++)
            batch->flux[s][k / 4][k % 4] *= is_free[k / 4][spread_batch_corner(s, k % 4)];
    }
}

SPREAD_VECTORISED
static void load_state(const SpreadConstraintSystem *system, const SpreadSubgridGroup *group,
                       SpreadLanes (*is_free)[SPREAD_BATCH_POINTS], SpreadWindowBatchState *state)
{
    memset(state, 0, sizeof *state);
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadSubgrid *window = &group->windows[lane];
        for (int y = 0; y <= window->height; y++) {
            int first = grid_index(system, window, 0, y), p = y * (SIDE + 1);
            float *gradient[2] = {(float *)&state->gradient[0][p] + lane,
                                  (float *)&state->gradient[1][p] + lane};
            prefetch_next(system, group, lane, y);
            spread_system_gradient(system, first, window->width + 1, gradient, LANES);
            for (int x = 0; x <= window->width; x++) {
                state->shift[0][p + x][lane] = system->shift[0][first + x];
                state->shift[1][p + x][lane] = system->shift[1][first + x];
            }
            for (int x = 0; y < window->height && x < window->width; x++) {
                state->slack[y * SIDE + x][lane] = system->slack[first + x];
                state->multiplier[y * SIDE + x][lane] = system->multiplier[first + x];
            }
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        for (int p = 0; p < SPREAD_BATCH_POINTS; p++)
            state->gradient[axis][p] *= is_free[axis][p];
    }
}

static void store_state(SpreadConstraintSystem *system, const SpreadSubgridGroup *group,
                        const SpreadWindowBatchState *state)
{
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadSubgrid *window = &group->windows[lane];
        for (int y = 0; y <= window->height; y++) {
            int first = grid_index(system, window, 0, y), p = y * (SIDE + 1);
            for (int x = 0; x <= window->width; x++) {
                system->shift[0][first + x] = state->shift[0][p + x][lane];
                system->shift[1][first + x] = state->shift[1][p + x][lane];
                system->force[0][first + x] += state->force[0][p + x][lane];
                system->force[1][first + x] += state->force[1][p + x][lane];
            }
            for (int x = 0; y < window->height && x < window->width; x++)
                system->multiplier[first + x] = state->multiplier[y * SIDE + x][lane];
        }
    }
}

static void refresh_batch(const SpreadConstraintSystem *system, const SpreadSubgridGroup *group,
                          SpreadWindowBatch *batch, SpreadSystemChange change)
{
    if (change == SPREAD_CHANGED_NOTHING)
        return;
    SpreadLanes is_free[2][SPREAD_BATCH_POINTS];
    find_free_points(system, group, is_free);
    if (change == SPREAD_CHANGED_ENERGY) {
        load_energy(system, group, is_free, batch);
        spread_batch_factorise(batch);
    }
    load_constraints(system, group, is_free, batch);
    spread_batch_couple(batch);
}

static void relax_group(SpreadConstraintSystem *system, const SpreadSubgridGroup *group,
                        SpreadWindowBatch *batch, SpreadSystemChange change)
{
    SpreadLanes is_free[2][SPREAD_BATCH_POINTS];
    SpreadWindowBatchState state;
    refresh_batch(system, group, batch, change);
    find_free_points(system, group, is_free);
    load_state(system, group, is_free, &state);
    spread_batch_solve(batch, &state, system->equalities);
    store_state(system, group, &state);
}

/* A small grid has too few groups of one colour to occupy the threads, but all its factorisations
 * are independent. */
static void refresh_small_grid(SpreadConstraintSystem *system)
{
    const GArray *groups = system->order.groups;
    if (!system->cached || groups->len > FEW_GROUPS || system->change == SPREAD_CHANGED_NOTHING)
        return;
#pragma omp parallel for schedule(static) if (groups->len > 1)
    for (guint g = 0; g < groups->len; g++)
        refresh_batch(system, &g_array_index(groups, SpreadSubgridGroup, g), &system->cached[g],
                      system->change);
    system->change = SPREAD_CHANGED_NOTHING;
}

static void run_task(SpreadConstraintSystem *system, int task)
{
    const int *start = (const int *)system->order.task_start->data;
    for (int g = start[task]; g < start[task + 1]; g++) {
        const SpreadSubgridGroup *group =
            &g_array_index(system->order.groups, SpreadSubgridGroup, g);
        SpreadWindowBatch temporary;
        if (system->cached)
            relax_group(system, group, &system->cached[g], system->change);
        else
            relax_group(system, group, &temporary, SPREAD_CHANGED_ENERGY);
    }
}

/* Static schedules leave each part of the grid in one core's cache from loop to loop. */
void spread_system_relax(SpreadConstraintSystem *system)
{
    const GArray *phases = system->order.phase_start;
    const int *start = (const int *)phases->data;
    int n_phases = (int)phases->len - 1;
    refresh_small_grid(system);
#pragma omp parallel if (start[n_phases] > n_phases)
    for (int phase = 0; phase < n_phases; phase++) {
#pragma omp for schedule(static)
        for (int task = start[phase]; task < start[phase + 1]; task++)
            run_task(system, task);
    }
    system->change = SPREAD_CHANGED_NOTHING;
}
