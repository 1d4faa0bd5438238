/* Multistart search with elimination. In the first round each independent trial makes an order by a
 * V-cycle; the best few continue with longer rounds of reweighted cycles or post-processing; and
 * after every round the others are merged into the best by LCC. Each trial has a separate random
 * stream, so the result does not depend on the number of threads.
 *
 * The file's order and reverse Cuthill-McKee are candidates too, so the result never costs more
 * than either. A component of a few nodes is solved exactly. */
#include "order/engine/multistart.h"

#include "core/parallel.h"
#include "order/engine/budget.h"
#include "order/engine/envelope.h"
#include "order/engine/exact.h"
#include "order/engine/lcc.h"
#include "order/engine/postprocess.h"
#include "order/engine/v-cycle.h"
#include "order/orderings.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

#define N_BASELINES 2
/* Higher powers could overflow in a window's equations. */
#define MAX_COARSE_POWER 16
/* A frame costs as much as the whole graph, so components below this fraction of it emit no
 * intermediate frames. */
#define MIN_FRAME_FRACTION 0.02

typedef struct {
    int *order; /* NULL before its first cycle */
    double cost;
    int number;
    SpreadRandom random;
} Candidate;

typedef struct {
    SpreadObjective objective;
    SpreadEffort effort;
    const SpreadNoiseTable *noise;

    /* For the current component. */
    const SpreadOrderComponent *component;
    SpreadSearchBudget budget;
    Candidate *candidates; /* best first, between rounds */
    int n_candidates, n_active;
    double progress;
} Multistart;

static void create_candidates(Multistart *state)
{
    const SpreadJob *job = state->component->job;
    state->budget =
        spread_search_budget(state->effort, job->graph->adjacency, state->component->graph->n);
    state->n_active = state->budget.rounds[0].n_trials;
    state->n_candidates = state->n_active + N_BASELINES;
    state->candidates = g_new(Candidate, state->n_candidates);
    for (int c = 0; c < state->n_candidates; c++)
        state->candidates[c] = (Candidate){.number = c, .random = spread_random_new(job->seed, c)};
}

static void multistart_clear(Multistart *state)
{
    for (int c = 0; c < state->n_candidates; c++)
        g_free(state->candidates[c].order);
    g_free(state->candidates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Multistart, multistart_clear)

/* Coarse levels take the nearest integer power, and the finest the true one. */
static SpreadArrangement *finest_arrangement(const SpreadCsr *graph, double power, const int *order)
{
    SpreadArrangement *arrangement =
        spread_arrangement_new(graph, NULL, (int)MIN(round(power), MAX_COARSE_POWER), order);
    if (power > 1)
        spread_arrangement_tabulate(arrangement, power, 1);
    return arrangement;
}

/* Which sum leads to the lowest workbound or wavefront varies from graph to graph, by up to 15%, so
 * every other trial uses the second most promising. */
static double power_for(const SpreadObjective *objective, const Candidate *candidate)
{
    if (!spread_cost_is_envelope(objective->cost) || candidate->number % 2 == 0)
        return objective->power;
    return objective->cost == SPREAD_COST_WORKBOUND ? 4 : 1;
}

/* Squared lengths give aggregates that follow the fronts of the order, and so straighten them.
 * Plain lengths give rounder ones, which can pass from one front to another. On large meshes
 * `minla` gets nearer the optimum by taking turns than with either. */
static int length_power_for(const SpreadObjective *objective, int cycle)
{
    return objective->cost == SPREAD_COST_MINLA && cycle % 2 == 1 ? 1 : 2;
}

/* The total length of a grid's edges is least for fronts that run along its axes, and the coarse
 * graphs of weighted aggregation have no axes. So the second trial of `minla` keeps them. */
static gboolean starts_greedily(const SpreadObjective *objective, const Candidate *candidate)
{
    return objective->cost == SPREAD_COST_MINLA && candidate->number == 1;
}

static void improve(Candidate *candidate, const SpreadSearchRound *round,
                    SpreadOrderingTrial *trial)
{
    const SpreadObjective *objective = trial->objective;
    gboolean is_sum = spread_cost_is_sum(objective->cost);
    g_autoptr(SpreadArrangement) arrangement = finest_arrangement(
        trial->component->graph, power_for(objective, candidate), candidate->order);

    if (!candidate->order && starts_greedily(objective, candidate))
        spread_v_cycle_greedy(arrangement, trial, round->n_sweeps);
    else if (!candidate->order)
        spread_v_cycle(arrangement, trial, round->n_sweeps);
    int n_cycles = is_sum || !candidate->order ? round->n_cycles : 0;
    for (int cycle = 0; cycle < n_cycles && spread_trial_continues(trial, arrangement->graph, 1);
         cycle++) {
        spread_v_cycle_reweighted(arrangement, trial, round->n_sweeps,
                                  length_power_for(objective, cycle));
        spread_trial_emit_frame(trial, arrangement->order, _("reweighted cycle"));
    }
    if (objective->cost == SPREAD_COST_BANDWIDTH)
        spread_postprocess_bandwidth(arrangement, trial, round->n_postprocess_sweeps);
    else if (!is_sum)
        spread_postprocess_envelope(arrangement, trial, round->n_postprocess_sweeps);

    candidate->cost = spread_objective_cost(objective, arrangement->graph, arrangement->order);
    candidate->random = trial->random;
    g_free(candidate->order);
    candidate->order = g_steal_pointer(&arrangement->order);
}

static SpreadOrderingTrial trial_new(const Multistart *state, gboolean is_first)
{
    const SpreadOrderComponent *component = state->component;
    return (SpreadOrderingTrial){
        .component = component,
        .objective = &state->objective,
        .noise = state->noise,
        .emits_frames = is_first && spread_job_wants_frames(component->job) &&
                        component->graph->n >= MIN_FRAME_FRACTION * component->job->graph->n_nodes,
        .reports_progress = TRUE,
        .progress_at_start = state->progress,
        .expected_passes = 1,
    };
}

static void run_round(Multistart *state, const SpreadSearchRound *round)
{
    double fraction = round->passes_per_trial / state->budget.total_passes;
    /* This schedule runs the first trial on the job's thread, the only one that may emit frames. */
#pragma omp parallel for schedule(static, 1) if (round->n_trials > 1)
    for (int c = 0; c < round->n_trials; c++) {
        SpreadOrderingTrial trial = trial_new(state, c == 0);
        trial.random = state->candidates[c].random;
        trial.reports_progress = omp_get_thread_num() == 0;
        trial.progress_at_start += c * fraction;
        trial.progress_span = MIN(omp_get_num_threads(), round->n_trials - c) * fraction;
        trial.expected_passes = round->passes_per_trial;
        if (spread_trial_continues(&trial, state->component->graph, 1))
            improve(&state->candidates[c], round, &trial);
    }
    state->progress += round->n_trials * fraction;
}

static void add_baselines(Multistart *state)
{
    const SpreadCsr *graph = state->component->graph;
    Candidate *file = &state->candidates[state->n_active], *rcm = file + 1;
    state->n_active += N_BASELINES;
    file->order = g_new(int, graph->n);
    for (int k = 0; k < graph->n; k++)
        file->order[k] = k;
    rcm->order = g_new(int, graph->n);
    spread_order_by_rcm(graph, rcm->order);
    file->cost = spread_objective_cost(&state->objective, graph, file->order);
    rcm->cost = spread_objective_cost(&state->objective, graph, rcm->order);
}

static int compare_candidates(const void *a, const void *b)
{
    const Candidate *p = a, *q = b;
    return p->cost != q->cost ? (p->cost < q->cost ? -1 : 1) : p->number - q->number;
}

static void merge_into(Candidate *best, const Candidate *other, SpreadArrangement *arrangement,
                       const SpreadObjective *objective)
{
    spread_arrangement_set_order(arrangement, best->order);
    if (spread_cost_is_envelope(objective->cost))
        spread_envelope_merge(arrangement, objective->cost, other->order);
    else
        spread_merge_lcc(arrangement, other->order);
    double cost = spread_objective_cost(objective, arrangement->graph, arrangement->order);
    if (cost <= best->cost) {
        best->cost = cost;
        memcpy(best->order, arrangement->order, sizeof(int) * arrangement->graph->n);
    }
}

static void rank_and_merge(Multistart *state, int n_trials)
{
    const SpreadObjective *objective = &state->objective;
    Candidate *best = state->candidates;
    g_autoptr(SpreadArrangement) arrangement =
        finest_arrangement(state->component->graph, objective->power, best->order);
    qsort(state->candidates, state->n_active, sizeof(Candidate), compare_candidates);
    /* Keep the picture from flipping between rounds. */
    if (!spread_cost_is_envelope(objective->cost))
        spread_align_order(best->order, arrangement->position, arrangement->graph->n);
    if (objective->cost == SPREAD_COST_BANDWIDTH)
        spread_arrangement_tabulate(arrangement, SPREAD_BANDWIDTH_POWER, best->cost);

    SpreadOrderingTrial trial = trial_new(state, TRUE);
    for (int c = 1; c < n_trials && spread_trial_continues(&trial, arrangement->graph, 8); c++)
        merge_into(best, &state->candidates[c], arrangement, objective);
    spread_trial_emit_frame(&trial, best->order, _("best so far"));
}

static gboolean run_rounds(Multistart *state, int *order, GError **error)
{
    const SpreadOrderComponent *component = state->component;
    create_candidates(state);
    /* Post-processing can improve a baseline greatly, but cycles cannot, and in an early round a
     * baseline could eliminate an order that costs more only because it is unfinished. */
    int baselines_round =
        spread_cost_is_sum(state->objective.cost) ? state->budget.n_rounds - 1 : 0;
    for (int r = 0; r < state->budget.n_rounds; r++) {
        run_round(state, &state->budget.rounds[r]);
        double progress = spread_order_progress(component, state->progress);
        if (!spread_job_progress(component->job, progress, error))
            return FALSE;
        if (r == baselines_round)
            add_baselines(state);
        rank_and_merge(state, state->budget.rounds[r].n_trials);
    }
    memcpy(order, state->candidates[0].order, sizeof(int) * component->graph->n);
    return TRUE;
}

static gboolean order_component(const SpreadOrderComponent *component, int *order,
                                gconstpointer initial_state, GError **error)
{
    g_auto(Multistart) state = *(const Multistart *)initial_state;
    state.component = component;
    if (component->graph->n <= SPREAD_EXACT_SIZE) {
        g_autoptr(SpreadArrangement) arrangement =
            spread_arrangement_new(component->graph, NULL, 1, NULL);
        spread_arrange_exactly(arrangement, &state.objective);
        memcpy(order, arrangement->order, sizeof(int) * component->graph->n);
    } else if (!run_rounds(&state, order, error)) {
        return FALSE;
    }
    /* One frame for each MIN_FRAME_FRACTION of the graph, however small its components. */
    SpreadOrderingTrial trial = {component, &state.objective};
    trial.emits_frames = spread_job_wants_frames(component->job) &&
                         component->graph->n < component->job->graph->n_nodes &&
                         floor(spread_order_progress(component, 0) / MIN_FRAME_FRACTION) !=
                             floor(spread_order_progress(component, 1) / MIN_FRAME_FRACTION);
    spread_trial_emit_frame(&trial, order, _("component done"));
    return TRUE;
}

SpreadDrawing *spread_order_by_multistart(SpreadJob *job, SpreadObjective objective,
                                          SpreadEffort effort, GError **error)
{
    g_autofree SpreadNoiseTable *noise = spread_noise_table_new();
    Multistart state = {objective, effort, noise};
    SpreadDrawing *drawing = spread_order_components(job, order_component, &state, error);
    if (drawing)
        job->statistics[SPREAD_STATISTIC_COST] =
            spread_objective_cost(&objective, job->graph->adjacency, drawing->order);
    return drawing;
}
