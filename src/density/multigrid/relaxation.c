/* Ron, Safro and Brandt, section 3.2.2, except that a window may move all its points: with the flow
 * through its sides held, as there, an overfull window has no solution. This file carries windows
 * between the grid and the lanes of a batch. */
#include "density/multigrid/relaxation.h"

#include "core/parallel.h"
#include "density/multigrid/tiling.h"

#include <string.h>

#define SIDE SPREAD_BATCH_SIDE
#define LANES SPREAD_BATCH_LANES
#define REACH SPREAD_STENCIL_REACH
#define CACHE_LINE 64
#define FEW_GROUPS 24

/* A grid whose factors would take more memory than this works them out again at each visit,
 * which is no slower than fetching them from main memory. */
#define MAX_KEPT_BYTES ((gsize)48 << 20)

struct SpreadRelaxation {
    SpreadTiling tiling;
    SpreadBatch *kept; /* one for each group, or NULL */
    SpreadChange change;
};

SpreadRelaxation *spread_relaxation_new(int width, int height)
{
    SpreadRelaxation *relaxation = g_new0(SpreadRelaxation, 1);
    relaxation->tiling = spread_tiling_new(width, height);
    relaxation->change = SPREAD_CHANGED_ENERGY;
    guint n_groups = relaxation->tiling.groups->len;
    if (n_groups * sizeof(SpreadBatch) <= MAX_KEPT_BYTES)
        relaxation->kept = g_aligned_alloc(n_groups, sizeof(SpreadBatch), G_ALIGNOF(SpreadBatch));
    return relaxation;
}

void spread_relaxation_free(SpreadRelaxation *relaxation)
{
    spread_tiling_clear(&relaxation->tiling);
    g_aligned_free(relaxation->kept);
    g_free(relaxation);
}

void spread_relaxation_note(SpreadRelaxation *relaxation, SpreadChange change)
{
    relaxation->change = MAX(relaxation->change, change);
}

gboolean spread_system_is_one_window(const SpreadSystem *system)
{
    return MAX(system->width, system->height) <= SIDE;
}

static int grid_index(const SpreadSystem *system, const SpreadWindowPatch *window, int x, int y)
{
    return (window->y + y) * system->pitch + window->x + x;
}

/* is_free[axis][point] is 1 where a window has the point and no wall holds it, and else 0. */
SPREAD_VECTORISED
static void find_free_points(const SpreadSystem *system, const SpreadPatchGroup *group,
                             SpreadLanes (*is_free)[SPREAD_BATCH_POINTS])
{
    SpreadLanes inside[2][SIDE + 1] = {{{0}}}, movable[2][SIDE + 1] = {{{0}}};
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadWindowPatch *window = &group->windows[lane];
        for (int axis = 0; axis < 2; axis++) {
            for (int k = 0; k <= (axis == 0 ? window->width : window->height); k++) {
                inside[axis][k][lane] = 1;
                movable[axis][k][lane] =
                    !spread_system_is_held(system, axis, window->x + k, window->y + k);
            }
        }
    }
    for (int p = 0; p < SPREAD_BATCH_POINTS; p++) {
        is_free[0][p] = movable[0][p % (SIDE + 1)] * inside[1][p / (SIDE + 1)];
        is_free[1][p] = inside[0][p % (SIDE + 1)] * movable[1][p / (SIDE + 1)];
    }
}

/* Windows lie too far apart for the processor to foresee their stencils, so while one is read the
 * same row of the next is asked for. */
G_ALWAYS_INLINE static inline void prefetch_next(const SpreadSystem *system,
                                                 const SpreadPatchGroup *group, int lane, int y)
{
    const SpreadWindowPatch *next = &group->windows[MIN(lane + 1, group->n_windows - 1)];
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
    for (int b = MAX(y - REACH, 0); b <= y; b++) {
#pragma GCC unroll 5
        for (int a = MAX(x - REACH, 0); a <= MIN(x + REACH, SIDE); a++) {
            if (b < y || a <= x)
                row[b * (SIDE + 1) + a][lane] = stencil->at[REACH + b - y][REACH + a - x];
        }
    }
}

/* A point that is not free gets a row of the identity, and so never moves. */
SPREAD_VECTORISED
static void load_energy(const SpreadSystem *system, const SpreadPatchGroup *group,
                        SpreadLanes (*is_free)[SPREAD_BATCH_POINTS], SpreadBatch *batch)
{
    batch->walled = group->walled || group->n_windows < LANES;
    memset(batch->energy[0], 0, sizeof batch->energy[0]);
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadWindowPatch *window = &group->windows[lane];
        for (int y = 0; y <= window->height; y++) {
            const SpreadStencil *stencil = system->stencil + grid_index(system, window, 0, y);
            prefetch_next(system, group, lane, y);
#pragma GCC unroll 5
            for (int x = 0; x <= SIDE; x++)
                load_row(stencil + MIN(x, window->width), x, y, lane, batch->energy[0]);
        }
    }
    for (int axis = 1; batch->walled && axis >= 0; axis--) {
        for (int p = 0, k = 0; p < SPREAD_BATCH_POINTS; p++) {
            for (int q = 0; q <= p; q++, k++)
                batch->energy[axis][k] = batch->energy[0][k] * is_free[axis][p] * is_free[axis][q];
            batch->energy[axis][k - 1] += 1 - is_free[axis][p];
        }
    }
}

/* A square that a window lacks gets a constraint that always holds. */
SPREAD_VECTORISED
static void load_constraints(const SpreadSystem *system, const SpreadPatchGroup *group,
                             SpreadLanes (*is_free)[SPREAD_BATCH_POINTS], SpreadBatch *batch)
{
    memset(batch->flux, 0, sizeof batch->flux);
    for (int s = 0; s < SPREAD_BATCH_SQUARES; s++)
        batch->softness[s] = (SpreadLanes){0} + 1;
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadWindowPatch *window = &group->windows[lane];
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
static void load_visit(const SpreadSystem *system, const SpreadPatchGroup *group,
                       SpreadLanes (*is_free)[SPREAD_BATCH_POINTS], SpreadBatchVisit *visit)
{
    memset(visit, 0, sizeof *visit);
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadWindowPatch *window = &group->windows[lane];
        for (int y = 0; y <= window->height; y++) {
            int first = grid_index(system, window, 0, y), p = y * (SIDE + 1);
            float *gradient[2] = {(float *)&visit->gradient[0][p] + lane,
                                  (float *)&visit->gradient[1][p] + lane};
            prefetch_next(system, group, lane, y);
            spread_system_gradient(system, first, window->width + 1, gradient, LANES);
            for (int x = 0; x <= window->width; x++) {
                visit->shift[0][p + x][lane] = system->shift[0][first + x];
                visit->shift[1][p + x][lane] = system->shift[1][first + x];
            }
            for (int x = 0; y < window->height && x < window->width; x++) {
                visit->slack[y * SIDE + x][lane] = system->slack[first + x];
                visit->multiplier[y * SIDE + x][lane] = system->multiplier[first + x];
            }
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        for (int p = 0; p < SPREAD_BATCH_POINTS; p++)
            visit->gradient[axis][p] *= is_free[axis][p];
    }
}

static void store_visit(SpreadSystem *system, const SpreadPatchGroup *group,
                        const SpreadBatchVisit *visit)
{
    for (int lane = 0; lane < group->n_windows; lane++) {
        const SpreadWindowPatch *window = &group->windows[lane];
        for (int y = 0; y <= window->height; y++) {
            int first = grid_index(system, window, 0, y), p = y * (SIDE + 1);
            for (int x = 0; x <= window->width; x++) {
                system->shift[0][first + x] = visit->shift[0][p + x][lane];
                system->shift[1][first + x] = visit->shift[1][p + x][lane];
                system->force[0][first + x] += visit->force[0][p + x][lane];
                system->force[1][first + x] += visit->force[1][p + x][lane];
            }
            for (int x = 0; y < window->height && x < window->width; x++)
                system->multiplier[first + x] = visit->multiplier[y * SIDE + x][lane];
        }
    }
}

static void refresh_batch(const SpreadSystem *system, const SpreadPatchGroup *group,
                          SpreadBatch *batch, SpreadChange change)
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

static void relax_group(SpreadSystem *system, const SpreadPatchGroup *group, SpreadBatch *batch,
                        SpreadChange change)
{
    SpreadLanes is_free[2][SPREAD_BATCH_POINTS];
    SpreadBatchVisit visit;
    refresh_batch(system, group, batch, change);
    find_free_points(system, group, is_free);
    load_visit(system, group, is_free, &visit);
    spread_batch_solve(batch, &visit, system->equalities);
    store_visit(system, group, &visit);
}

/* A small grid has too few groups of one colour to share between threads, but its factors do not
 * depend on each other at all. */
static void refresh_small_grid(SpreadSystem *system)
{
    SpreadRelaxation *relaxation = system->relaxation;
    const GArray *groups = relaxation->tiling.groups;
    if (!relaxation->kept || groups->len > FEW_GROUPS ||
        relaxation->change == SPREAD_CHANGED_NOTHING)
        return;
#pragma omp parallel for schedule(static) if (groups->len > 1)
    for (guint g = 0; g < groups->len; g++)
        refresh_batch(system, &g_array_index(groups, SpreadPatchGroup, g), &relaxation->kept[g],
                      relaxation->change);
    relaxation->change = SPREAD_CHANGED_NOTHING;
}

static void run_task(SpreadSystem *system, int task)
{
    const SpreadRelaxation *relaxation = system->relaxation;
    const int *start = (const int *)relaxation->tiling.task_start->data;
    for (int g = start[task]; g < start[task + 1]; g++) {
        const SpreadPatchGroup *group =
            &g_array_index(relaxation->tiling.groups, SpreadPatchGroup, g);
        SpreadBatch passing;
        if (relaxation->kept)
            relax_group(system, group, &relaxation->kept[g], relaxation->change);
        else
            relax_group(system, group, &passing, SPREAD_CHANGED_ENERGY);
    }
}

/* Static schedules leave each part of the grid in one core's cache from loop to loop. */
void spread_system_relax(SpreadSystem *system)
{
    const GArray *phases = system->relaxation->tiling.phase_start;
    const int *start = (const int *)phases->data;
    int n_phases = (int)phases->len - 1;
    refresh_small_grid(system);
#pragma omp parallel if (start[n_phases] > n_phases)
    for (int phase = 0; phase < n_phases; phase++) {
#pragma omp for schedule(static)
        for (int task = start[phase]; task < start[phase + 1]; task++)
            run_task(system, task);
    }
    system->relaxation->change = SPREAD_CHANGED_NOTHING;
}
