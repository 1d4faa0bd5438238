/* Safro, "Multilevel algorithms for combinatorial optimization problems", section 5.3: coarsen the
 * graph by weighted aggregation, place the coarsest, and correct what each finer level inherits.
 * The thesis leaves the rest open: how the coarsest is placed, and what moves single nodes.
 *
 * Each level costs O(n log n + edges · log n), and has about half the nodes of the one below. */

#include "core/random.h"
#include "density/multigrid/setup.h"
#include "layout/normalise.h"
#include "layout/placement/stages.h"

/* Enough nodes to show the graph's shape, and few enough for many trials. */
#define COARSEST_SIZE 60
/* Trials compete on the finest level with at most this many nodes. */
#define TRIAL_SIZE 300
/* A smaller graph gets fewer trials, so that thousands of small components stay cheap. */
#define NODES_PER_TRIAL 4
/* Each pass runs from grids of this side to squares of this many spacings. Finer squares or more
 * steps did not shorten the edges of meshes or circuits. */
#define COARSEST_SIDE 4
#define FINEST_SQUARE 0.7
#define STEPS_PER_GRID 3

typedef struct {
    const SpreadPlacementOptions *options;
    const SpreadHierarchy *hierarchy;
    guint64 seed;
    gboolean is_trial; /* trials run on any thread, and report nothing */
    int level, pass;
    SpreadPoint *position; /* of that level's nodes */
} Refinement;

static int size_of(const SpreadHierarchy *hierarchy, int level)
{
    return hierarchy->levels[level].graph->n;
}

static double fraction_done(const Refinement *state, double of_pass)
{
    double of_level = (state->pass + of_pass) / state->options->effort.passes;
    double done = 0, all = 0;
    for (int level = 0; level < state->hierarchy->n_levels; level++) {
        double fraction = level == state->level ? of_level : level > state->level;
        done += fraction * size_of(state->hierarchy, level);
        all += size_of(state->hierarchy, level);
    }
    return done / all;
}

static gboolean report_step(const SpreadStepReport *step, gpointer data, GError **error)
{
    const Refinement *state = data;
    const SpreadPlacementOptions *options = state->options;
    SpreadStepReport overall = *step;
    overall.fraction = fraction_done(state, step->fraction);
    g_autofree SpreadPoint *position =
        options->observed
            ? spread_interpolate_points(state->hierarchy, state->position, state->level, 0)
            : NULL;
    return options->report(&overall, state->level, position, options->data, error);
}

static SpreadLayoutProblem level_problem(const Refinement *state)
{
    SpreadBox domain = state->options->domain;
    const SpreadHierarchyLevel *level = &state->hierarchy->levels[state->level];
    double fill = spread_job_number(state->options->job, "fill");
    double area = fill * spread_box_width(domain) * spread_box_height(domain);
    SpreadPoint *size = spread_square_sizes(level->graph->n, level->volume, area);
    return (SpreadLayoutProblem){level->graph, domain, state->position, size, .owned_size = size};
}

static gboolean correct_level(Refinement *state, GError **error)
{
    g_auto(SpreadLayoutProblem) problem = level_problem(state);
    SpreadGridShape shape = spread_shape_for_spacing(&problem, FINEST_SQUARE);
    int finest = MAX(shape.width, shape.height);
    g_autoptr(GArray) schedule = spread_schedule_new();
    spread_schedule_add_round(schedule, COARSEST_SIDE, finest, STEPS_PER_GRID, 1);
    SpreadMultigridOptions solver = {schedule, FALSE, state->is_trial ? NULL : report_step, state};

    for (state->pass = 0; state->pass < state->options->effort.passes; state->pass++) {
        spread_problem_smooth(&problem);
        spread_problem_jitter(&problem, state->seed + state->pass);
        if (!spread_multigrid_solve(&problem, &solver, error))
            return FALSE;
        spread_problem_swap_nodes(&problem);
    }
    return TRUE;
}

static gboolean refine_to(Refinement *state, int level, GError **error)
{
    while (state->level > level) {
        g_autofree SpreadPoint *coarser = state->position;
        state->position =
            spread_interpolate_points(state->hierarchy, coarser, state->level, state->level - 1);
        state->level--;
        if (!correct_level(state, error))
            return FALSE;
    }
    return TRUE;
}

/* Overlapping nodes have short edges, so the cost is scaled to estimate it after overlap
 * removal. */
static double cost_of(const Refinement *state)
{
    g_auto(SpreadLayoutProblem) problem = level_problem(state);
    return spread_problem_cost(&problem) / (1 - spread_problem_overflow(&problem));
}

/* Refines the small levels from several initial layouts, and returns the cheapest result. */
static Refinement best_trial(const SpreadPlacementOptions *options,
                             const SpreadHierarchy *hierarchy)
{
    int coarsest = hierarchy->n_levels - 1, goal = coarsest;
    while (goal > 0 && size_of(hierarchy, goal - 1) <= TRIAL_SIZE)
        goal--;
    int n_trials = CLAMP(options->graph->n / NODES_PER_TRIAL, 1, options->effort.trials);
    g_autofree SpreadPoint *starts = spread_initial_layouts_new(
        &hierarchy->levels[coarsest], options->domain, n_trials, options->job->seed);
    int n = size_of(hierarchy, coarsest);
    g_autofree Refinement *trials = g_new(Refinement, n_trials);

#pragma omp parallel for schedule(dynamic) if (n_trials > 1)
    for (int t = 0; t < n_trials; t++) {
        SpreadRandom random = spread_random_new(options->job->seed, t);
        trials[t] = (Refinement){options, hierarchy, spread_random_bits(&random), TRUE, coarsest};
        trials[t].position = g_memdup2(starts + (gsize)t * n, sizeof(SpreadPoint) * n);
        correct_level(&trials[t], NULL);
        if (t == 0 || !g_cancellable_is_cancelled(options->job->cancellable))
            refine_to(&trials[t], goal, NULL);
    }

    Refinement best = trials[0];
    for (int t = 1; t < n_trials; t++) {
        gboolean better = cost_of(&trials[t]) < cost_of(&best);
        g_free(better ? best.position : trials[t].position);
        best = better ? trials[t] : best;
    }
    best.is_trial = FALSE;
    return best;
}

SpreadPoint *spread_place_connected(const SpreadPlacementOptions *options, GError **error)
{
    SpreadAggregationOptions aggregation = spread_aggregation_defaults();
    aggregation.coarsest_size = COARSEST_SIZE;
    aggregation.seed = options->job->seed;
    g_autoptr(SpreadHierarchy) hierarchy = spread_hierarchy_new(
        options->graph, options->volume, &aggregation, options->job->cancellable);
    if (!hierarchy) {
        g_cancellable_set_error_if_cancelled(options->job->cancellable, error);
        return NULL;
    }

    Refinement state = best_trial(options, hierarchy);
    if (!refine_to(&state, 0, error))
        g_clear_pointer(&state.position, g_free);
    return state.position;
}
