/* Layout correction under density constraints: Ron, Safro and Brandt, "A fast multigrid algorithm
 * for energy minimization under planar density constraints", section 3.3.
 *
 * It shortens the edges while no square of a grid holds more node area than its own. A step takes
 * O(nodes + edges + squares). Components need no special care, as they meet only through the
 * constraints; a plan without nodes is left alone. */
#include "density/multigrid/driver.h"

#include "density/multigrid/cycle.h"

/* The next step linearises afresh, so solving this one more exactly, even with the paper's three
 * sweeps, gives the same drawings. */
#define SWEEPS 1
/* Between these overflows the edges' pull fades out. A clump within a square can shrink while the
 * flow through the square's sides says that it spreads, and a hub's edges make it do so. The first
 * is the most that the finest grid shows of a finished drawing. */
#define FULL_PULL 0.25
#define NO_PULL 0.55
/* How many edges take as long to linearise as a square does to solve; only for the progress. */
#define EDGES_PER_SQUARE 25.0

static const SpreadStep *step_at(const GArray *schedule, guint k)
{
    return &g_array_index(schedule, SpreadStep, k);
}

static double work_of(const SpreadPlan *plan, const SpreadStep *step)
{
    SpreadGridSize grid = spread_grid_of_side(plan->frame, step->side);
    return (double)grid.width * grid.height +
           (plan->graph->n + spread_csr_n_edges(plan->graph)) / EDGES_PER_SQUARE;
}

/* One of the grids below `finest`, which is replaced if it has none of that side. */
static SpreadSystem *system_of_side(SpreadSystem **finest, SpreadBox frame, int side,
                                    gboolean equalities)
{
    for (SpreadSystem *system = *finest; system; system = system->coarser) {
        if (MAX(system->width, system->height) == side)
            return system;
    }
    SpreadGridSize grid = spread_grid_of_side(frame, side);
    spread_system_free(*finest);
    *finest = spread_system_new(grid.width, grid.height, equalities);
    return *finest;
}

static void move_nodes(SpreadPlan *plan, const SpreadCover *cover, const SpreadSystem *system)
{
#pragma omp parallel for schedule(static) if (spread_cover_is_large(cover))
    for (int i = 0; i < plan->graph->n; i++) {
        if (!spread_plan_is_pinned(plan, i))
            plan->position[i] =
                spread_plan_clamp(plan, i, spread_system_carry(system, cover, plan->position[i]));
    }
}

static double share_of_pull(const SpreadCover *cover)
{
    double share = (NO_PULL - spread_cover_overflow(cover)) / (NO_PULL - FULL_PULL);
    return CLAMP(share, 0, 1);
}

static void take_step(SpreadPlan *plan, SpreadCover *cover, SpreadSystem *system, double pull)
{
    spread_cover_measure(cover, (SpreadGridSize){system->width, system->height});
    spread_system_linearise(system, cover, pull * share_of_pull(cover));
    spread_system_cycle(system, SWEEPS);
    spread_system_limit_shifts(system, cover);
    move_nodes(plan, cover, system);
}

gboolean spread_plan_correct(SpreadPlan *plan, const SpreadDriver *driver, GError **error)
{
    const GArray *schedule = driver->schedule;
    if (plan->graph->n == 0 || schedule->len == 0)
        return TRUE;
    double work = 0;
    int most_side = 0;
    for (guint k = 0; k < schedule->len; k++) {
        work += work_of(plan, step_at(schedule, k));
        most_side = MAX(most_side, step_at(schedule, k)->side);
    }

    g_autoptr(SpreadCover) cover = spread_cover_new(plan);
    g_autoptr(SpreadSystem) finest = NULL;
    system_of_side(&finest, plan->frame, most_side, driver->equalities);
    SpreadStepReport report = {.cover = cover};
    for (guint k = 0; k < schedule->len; k++) {
        const SpreadStep *step = step_at(schedule, k);
        SpreadSystem *system = system_of_side(&finest, plan->frame, step->side, driver->equalities);
        take_step(plan, cover, system, step->pull);

        report.system = system;
        report.cycle = k > 0 && step_at(schedule, k - 1)->side == step->side ? report.cycle + 1 : 1;
        report.fraction += work_of(plan, step) / work;
        if (driver->report && !driver->report(&report, driver->data, error))
            return FALSE;
    }
    return TRUE;
}
