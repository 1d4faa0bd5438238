/* Layout correction under density constraints: Ron, Safro and Brandt, "A fast multigrid algorithm
 * for energy minimization under planar density constraints", section 3.3.
 *
 * It shortens the edges while no square of a grid contains more node area than fits in it. A step
 * takes O(nodes + edges + squares). Components interact only through the constraints, and need no
 * special handling; an empty problem is left unchanged. */
#include "density/multigrid/driver.h"

/* The next step linearises again, so a more exact solution, even with the paper's three sweeps,
 * gives the same drawings. */
#define SWEEPS 1
/* The edges' attraction fades out between these overflows. A clump within a square can shrink while
 * the flux through the square's sides indicates expansion, as happens around a hub. The first value
 * is the largest overflow of a finished drawing on the finest grid. */
#define FADE_START 0.25
#define FADE_END 0.55
/* Linearising this many edges takes as long as solving one square. Used only for progress. */
#define EDGES_PER_SQUARE 25.0

static double work_of(const SpreadLayoutProblem *problem, const SpreadScheduleStep *step)
{
    SpreadGridShape shape = spread_shape_for_side(problem->domain, step->side);
    return (double)shape.width * shape.height +
           (problem->graph->n + spread_csr_n_edges(problem->graph)) / EDGES_PER_SQUARE;
}

/* One of the grids below `finest`, which is replaced if it has none of that side. */
static SpreadConstraintSystem *system_of_side(SpreadConstraintSystem **finest, SpreadBox domain,
                                              int side, gboolean equalities)
{
    for (SpreadConstraintSystem *system = *finest; system; system = system->coarser) {
        if (MAX(system->width, system->height) == side)
            return system;
    }
    SpreadGridShape shape = spread_shape_for_side(domain, side);
    spread_system_free(*finest);
    *finest = spread_system_new(shape.width, shape.height, equalities);
    return *finest;
}

static void move_nodes(SpreadLayoutProblem *problem, const SpreadDensityGrid *grid,
                       const SpreadConstraintSystem *system)
{
#pragma omp parallel for schedule(static) if (spread_density_grid_is_large(grid))
    for (int i = 0; i < problem->graph->n; i++) {
        if (!spread_problem_is_pinned(problem, i))
            problem->position[i] = spread_problem_clamp(
                problem, i, spread_system_displace(system, grid, problem->position[i]));
    }
}

static double attraction_factor(const SpreadDensityGrid *grid)
{
    double fraction = (FADE_END - spread_density_grid_overflow(grid)) / (FADE_END - FADE_START);
    return CLAMP(fraction, 0, 1);
}

static void take_step(SpreadLayoutProblem *problem, SpreadDensityGrid *grid,
                      SpreadConstraintSystem *system, double attraction)
{
    spread_density_grid_measure(grid, (SpreadGridShape){system->width, system->height});
    spread_system_linearise(system, grid, attraction * attraction_factor(grid));
    spread_system_cycle(system, SWEEPS);
    spread_system_limit_shifts(system, grid);
    move_nodes(problem, grid, system);
}

gboolean spread_multigrid_solve(SpreadLayoutProblem *problem, const SpreadMultigridOptions *options,
                                GError **error)
{
    const GArray *schedule = options->schedule;
    if (problem->graph->n == 0 || schedule->len == 0)
        return TRUE;
    const SpreadScheduleStep *steps = (SpreadScheduleStep *)schedule->data;
    double work = 0;
    int max_side = 0;
    for (guint k = 0; k < schedule->len; k++) {
        work += work_of(problem, &steps[k]);
        max_side = MAX(max_side, steps[k].side);
    }

    g_autoptr(SpreadDensityGrid) grid = spread_density_grid_new(problem);
    g_autoptr(SpreadConstraintSystem) finest = NULL;
    system_of_side(&finest, problem->domain, max_side, options->equalities);
    SpreadStepReport report = {.grid = grid};
    for (guint k = 0; k < schedule->len; k++) {
        const SpreadScheduleStep *step = &steps[k];
        SpreadConstraintSystem *system =
            system_of_side(&finest, problem->domain, step->side, options->equalities);
        take_step(problem, grid, system, step->attraction);

        report.system = system;
        report.cycle = k > 0 && steps[k - 1].side == step->side ? report.cycle + 1 : 1;
        report.fraction += work_of(problem, step) / work;
        if (options->report && !options->report(&report, options->data, error))
            return FALSE;
    }
    return TRUE;
}
