/* Safro, "Multilevel algorithms for combinatorial optimization problems", section 5.3: coarsen the
 * graph by weighted aggregation, place the coarsest, and correct what each finer level inherits.
 * The thesis leaves the rest open: how the coarsest is placed, and what moves single nodes.
 *
 * Each level costs O(n log n + edges · log n), and has about half the nodes of the one below. */
#include "layout/placement/levels.h"

#include "core/random.h"
#include "layout/placement/exchange.h"
#include "layout/placement/starts.h"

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
    const SpreadPlacing *placing;
    const SpreadHierarchy *hierarchy;
    guint64 seed;
    gboolean is_trial; /* which runs on any thread, and so reports nothing */
    int level, pass;
    SpreadPoint *position; /* of that level's nodes */
} Climb;

static int size_of(const SpreadHierarchy *hierarchy, int level)
{
    return hierarchy->levels[level].graph->n;
}

static SpreadPoint *interpolated(const SpreadHierarchy *hierarchy, int level,
                                 const SpreadPoint *coarser)
{
    SpreadPoint *position = g_new(SpreadPoint, size_of(hierarchy, level));
    spread_level_interpolate(&hierarchy->levels[level], (const double *)coarser, (double *)position,
                             2);
    return position;
}

static SpreadPoint *finest_positions(const Climb *climb)
{
    SpreadPoint *position =
        g_memdup2(climb->position, sizeof(SpreadPoint) * size_of(climb->hierarchy, climb->level));
    for (int level = climb->level - 1; level >= 0; level--) {
        g_autofree SpreadPoint *coarser = position;
        position = interpolated(climb->hierarchy, level, coarser);
    }
    return position;
}

static double share_done(const Climb *climb, double of_pass)
{
    double of_level = (climb->pass + of_pass) / climb->placing->effort.passes;
    double done = 0, all = 0;
    for (int level = 0; level < climb->hierarchy->n_levels; level++) {
        double share = level == climb->level ? of_level : level > climb->level;
        done += share * size_of(climb->hierarchy, level);
        all += size_of(climb->hierarchy, level);
    }
    return done / all;
}

static gboolean report_step(const SpreadStepReport *step, gpointer data, GError **error)
{
    const Climb *climb = data;
    const SpreadPlacing *placing = climb->placing;
    SpreadStepReport overall = *step;
    overall.fraction = share_done(climb, step->fraction);
    g_autofree SpreadPoint *position = placing->watched ? finest_positions(climb) : NULL;
    return placing->report(&overall, climb->level, position, placing->data, error);
}

static SpreadPoint *sizes_on_level(const Climb *climb)
{
    SpreadBox frame = climb->placing->frame;
    const SpreadLevel *level = &climb->hierarchy->levels[climb->level];
    return spread_square_sizes(level->graph->n, level->volume,
                               climb->placing->fill * spread_box_width(frame) *
                                   spread_box_height(frame));
}

static gboolean correct_level(Climb *climb, GError **error)
{
    g_autofree SpreadPoint *size = sizes_on_level(climb);
    SpreadPlan plan = {climb->hierarchy->levels[climb->level].graph, climb->placing->frame,
                       climb->position, size};
    SpreadGridSize grid = spread_grid_of_spacing(&plan, FINEST_SQUARE);
    int finest = MAX(grid.width, grid.height);
    g_autoptr(GArray) schedule = spread_schedule_new();
    spread_schedule_add_round(schedule, COARSEST_SIDE, finest, STEPS_PER_GRID, 1);
    SpreadDriver driver = {schedule, FALSE, climb->is_trial ? NULL : report_step, climb};

    for (climb->pass = 0; climb->pass < climb->placing->effort.passes; climb->pass++) {
        spread_plan_loosen(&plan);
        spread_plan_jitter(&plan, climb->seed + climb->pass);
        if (!spread_plan_correct(&plan, &driver, error))
            return FALSE;
        spread_plan_exchange(&plan);
    }
    return TRUE;
}

static gboolean climb_to(Climb *climb, int level, GError **error)
{
    while (climb->level > level) {
        g_autofree SpreadPoint *coarser = climb->position;
        climb->position = interpolated(climb->hierarchy, --climb->level, coarser);
        if (!correct_level(climb, error))
            return FALSE;
    }
    return TRUE;
}

/* Nodes that overlap have short edges, so the cost is raised to what parting them would make it. */
static double cost_of(const Climb *climb)
{
    g_autofree SpreadPoint *size = sizes_on_level(climb);
    SpreadPlan plan = {climb->hierarchy->levels[climb->level].graph, climb->placing->frame,
                       climb->position, size};
    return spread_plan_cost(&plan) / (1 - spread_plan_overflow(&plan));
}

/* Climbs the small levels from several starts, and returns the climb that ends with least cost. */
static Climb best_trial(const SpreadPlacing *placing, const SpreadHierarchy *hierarchy)
{
    int coarsest = hierarchy->n_levels - 1, goal = coarsest;
    while (goal > 0 && size_of(hierarchy, goal - 1) <= TRIAL_SIZE)
        goal--;
    int n_trials = CLAMP(placing->graph->n / NODES_PER_TRIAL, 1, placing->effort.trials);
    g_autofree SpreadPoint *starts =
        spread_starts_new(&hierarchy->levels[coarsest], placing->frame, n_trials, placing->seed);
    int n = size_of(hierarchy, coarsest);
    g_autofree Climb *trials = g_new(Climb, n_trials);

#pragma omp parallel for schedule(dynamic) if (n_trials > 1)
    for (int t = 0; t < n_trials; t++) {
        SpreadRandom random = spread_random_new(placing->seed, t);
        trials[t] = (Climb){placing, hierarchy, spread_random_bits(&random), TRUE, coarsest};
        trials[t].position = g_memdup2(starts + (gsize)t * n, sizeof(SpreadPoint) * n);
        correct_level(&trials[t], NULL);
        if (t == 0 || !g_cancellable_is_cancelled(placing->cancellable))
            climb_to(&trials[t], goal, NULL);
    }

    Climb best = trials[0];
    for (int t = 1; t < n_trials; t++) {
        gboolean better = cost_of(&trials[t]) < cost_of(&best);
        g_free(better ? best.position : trials[t].position);
        best = better ? trials[t] : best;
    }
    best.is_trial = FALSE;
    return best;
}

SpreadPoint *spread_place_connected(const SpreadPlacing *placing, GError **error)
{
    SpreadAggregationOptions options = spread_aggregation_defaults();
    options.coarsest_size = COARSEST_SIZE;
    options.seed = placing->seed;
    g_autoptr(SpreadHierarchy) hierarchy =
        spread_hierarchy_new(placing->graph, placing->volume, &options, placing->cancellable);
    if (!hierarchy) {
        g_cancellable_set_error_if_cancelled(placing->cancellable, error);
        return NULL;
    }

    Climb climb = best_trial(placing, hierarchy);
    if (!climb_to(&climb, 0, error))
        g_clear_pointer(&climb.position, g_free);
    return climb.position;
}
