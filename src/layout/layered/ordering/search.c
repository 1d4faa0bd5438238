/* Independent trials from different initial orders run in parallel: layer sweeps, then sifting with
 * simulated annealing. Windows optimisation finishes the best. The number of trials and their
 * budgets depend only on the graph and the effort, not on the threads. */
#include "layout/layered/ordering/search.h"

#include "layout/layered/ordering/sifting.h"
#include "layout/layered/ordering/sliding-window.h"
#include "layout/layered/ordering/sweeps.h"

#include <glib/gi18n.h>

/* The constants were chosen on the ISCAS circuits of 100 to 6000 gates. */
#define SWITCH_PASSES 4
#define SWITCH_PASSES_ALONE 100 /* where no sifting follows */
#define MAX_SWEEPS 64
#define MAX_IDLE_SWEEPS 8
/* The initial temperature is TEMPERATURE × √(crossings per vertex), so that a nearly planar order
 * is not destroyed. It is lower if there are too few passes to cool in. */
#define TEMPERATURE 16.0
#define MAX_TEMPERATURE 48.0
#define PASSES_TO_COOL 50.0
#define COOLING 12.0
#define COLD_FRACTION 0.1
#define MIN_TEMPERATURE 0.1 /* only breaks ties */
#define MIN_ROUNDS 20
#define MAX_SIFTS_PER_ROUND 100000
#define MIN_TRIALS 2
#define MIN_PASSES 16
#define MIN_SWEEPS 6
#define LOCAL_PASSES 50
/* A dense graph gets at least this many sifts for each crossing that the sweeps leave. */
#define SIFTS_PER_CROSSING 20

/* The job's progress after each stage. */
#define SWEEPS_DONE 0.15
#define SIFTING_DONE 0.8
#define WINDOWS_DONE 0.9

/* A sift moves one vertex, and a pass is as many sifts as there are vertices. All trials together
 * get half of one's passes, within the limits on sifts; so only small graphs get every trial in
 * full. */
typedef struct {
    int n_trials;
    double passes_each;
    double min_sifts, max_sifts;
} Budget;

static const Budget budgets[] = {
    [SPREAD_EFFORT_QUICK] = {4, 200, 2e5, 1e6},
    [SPREAD_EFFORT_EXTENDED] = {8, 1000, 1e7, 1e7},
    [SPREAD_EFFORT_SUPER] = {16, 5000, 1e8, 1e8},
};

typedef struct {
    SpreadLayerOrder *order, *best;
    SpreadLayerSorter *sorter;
    SpreadSifter *sifter;
    SpreadSweepRule rule;
    int n_idle;
    double initial_temperature;
} Trial;

typedef struct {
    SpreadJob *job;
    SpreadSearchMode mode;
    SpreadFrameRecorder *recorder;
    SpreadLayerOrder *best;
    Trial *trials;
    int n_trials;
    double sifts_each, max_sifts_each;
} Search;

/* On a graph so large that the budget is only a few passes, sifting gains little, and one trial
 * gets the least. */
static void allocate_budget(Search *search)
{
    const Budget *budget = &budgets[(int)spread_job_number(search->job, "effort")];
    double n = search->best->layering->n_vertices;
    gboolean is_huge = budget->max_sifts < MIN_PASSES * n;
    double total = is_huge
                       ? budget->min_sifts
                       : CLAMP(budget->passes_each * n / 2, budget->min_sifts, budget->max_sifts);
    double wanted = (search->mode == SPREAD_SEARCH_LOCAL ? LOCAL_PASSES : budget->passes_each) * n;
    search->n_trials = search->mode == SPREAD_SEARCH_FULL && !is_huge
                           ? (int)CLAMP(total / wanted, MIN_TRIALS, budget->n_trials)
                           : 1;
    search->sifts_each = MIN(wanted, total / search->n_trials);
    search->max_sifts_each = MIN(wanted, (is_huge ? total : budget->max_sifts) / search->n_trials);
}

/* No rule is best on all graphs, so the trials take turns unless the job names one. */
static void start_trials(Search *search)
{
    static const SpreadSweepRule rules[] = {SPREAD_SWEEP_BARYCENTER, SPREAD_SWEEP_SPLIT,
                                            SPREAD_SWEEP_BARYCENTER, SPREAD_SWEEP_WEIGHTED_MEDIAN};
    const SpreadLayering *layering = search->best->layering;
    double rule = spread_job_number(search->job, "sweep");
    search->trials = g_new0(Trial, search->n_trials);
#pragma omp parallel for schedule(dynamic)
    for (int t = 0; t < search->n_trials; t++) {
        Trial *trial = &search->trials[t];
        SpreadRandom random = spread_random_new(search->job->seed, t);
        trial->order = t == 0 ? spread_layer_order_copy(search->best)
                              : spread_initial_order(layering, &random);
        trial->best = spread_layer_order_copy(trial->order);
        trial->sorter = spread_sorter_new(layering);
        trial->sifter = spread_sifter_new(layering, random);
        trial->rule = !isnan(rule) ? (SpreadSweepRule)rule : rules[t % G_N_ELEMENTS(rules)];
    }
}

static void end_trials(Search *search)
{
    for (int t = 0; t < search->n_trials; t++) {
        spread_layer_order_free(search->trials[t].order);
        spread_layer_order_free(search->trials[t].best);
        spread_sorter_free(search->trials[t].sorter);
        spread_sifter_free(search->trials[t].sifter);
    }
    g_free(search->trials);
}

static gboolean keep_if_better(SpreadLayerOrder *best, const SpreadLayerOrder *order)
{
    gboolean is_better = order->crossings < best->crossings;
    if (is_better)
        spread_layer_order_assign(best, order);
    return is_better;
}

static gboolean end_round(Search *search, const char *stage, double done, GError **error)
{
    for (int t = 0; t < search->n_trials; t++)
        keep_if_better(search->best, search->trials[t].best);
    spread_record_round(search->recorder, search->best, stage, done / SIFTING_DONE);
    return spread_job_progress(search->job, done, error);
}

static void sweep_once(Trial *trial, SpreadSearchMode mode, int round)
{
    spread_sweep(trial->order, trial->sorter, round % 2 ? SPREAD_BELOW : SPREAD_ABOVE, trial->rule);
    if (mode != SPREAD_SEARCH_BARYCENTER)
        spread_greedy_switch(trial->order,
                             mode == SPREAD_SEARCH_FULL ? SWITCH_PASSES : SWITCH_PASSES_ALONE);
    trial->n_idle = keep_if_better(trial->best, trial->order) ? 0 : trial->n_idle + 1;
}

static gboolean sweep(Search *search, GError **error)
{
    double affordable = search->sifts_each / search->best->layering->n_vertices;
    int n_rounds = (int)CLAMP(affordable, MIN_SWEEPS, MAX_SWEEPS);
    for (int round = 0; round < n_rounds && search->best->crossings > 0; round++) {
#pragma omp parallel for schedule(dynamic)
        for (int t = 0; t < search->n_trials; t++) {
            if (search->trials[t].n_idle < MAX_IDLE_SWEEPS)
                sweep_once(&search->trials[t], search->mode, round);
        }
        if (!end_round(search, _("sweeps"), SWEEPS_DONE * (round + 1) / n_rounds, error))
            return FALSE;
    }
    return TRUE;
}

static void start_annealing(Trial *trial, int t, double n_sifts)
{
    double n = trial->best->layering->n_vertices;
    double temperature =
        MIN(TEMPERATURE * sqrt((double)trial->best->crossings / n), MAX_TEMPERATURE);
    trial->initial_temperature = temperature * MIN(n_sifts / n / PASSES_TO_COOL, 1) / (1 + t % 2);
    spread_layer_order_assign(trial->order, trial->best);
}

/* `progress` runs from 0 to 1. */
static void sift_once(Trial *trial, double progress, gint64 n_sifts)
{
    double temperature = trial->initial_temperature * pow(COOLING, -progress / (1 - COLD_FRACTION));
    spread_sifter_set_temperature(trial->sifter, progress < 1 - COLD_FRACTION
                                                     ? MAX(temperature, MIN_TEMPERATURE)
                                                     : MIN_TEMPERATURE);
    spread_sift(trial->sifter, trial->order, n_sifts);
    keep_if_better(trial->best, trial->order);
}

static gboolean sift(Search *search, GError **error)
{
    double for_crossings = SIFTS_PER_CROSSING * (double)search->best->crossings / search->n_trials;
    search->sifts_each = CLAMP(for_crossings, search->sifts_each, search->max_sifts_each);
    int n_rounds = MAX(MIN_ROUNDS, (int)(search->sifts_each / MAX_SIFTS_PER_ROUND));
    for (int t = 0; search->mode == SPREAD_SEARCH_FULL && t < search->n_trials; t++)
        start_annealing(&search->trials[t], t, search->sifts_each);
    for (int round = 0; round < n_rounds && search->best->crossings > 0; round++) {
        double progress = (round + 0.5) / n_rounds;
#pragma omp parallel for schedule(dynamic)
        for (int t = 0; t < search->n_trials; t++)
            sift_once(&search->trials[t], progress, (gint64)(search->sifts_each / n_rounds));
        double done = SWEEPS_DONE + (SIFTING_DONE - SWEEPS_DONE) * (round + 1) / n_rounds;
        if (!end_round(search, _("sifting"), done, error))
            return FALSE;
    }
    return TRUE;
}

gboolean spread_reduce_crossings(SpreadJob *job, SpreadSearchMode mode, SpreadLayerOrder *order,
                                 GError **error)
{
    g_auto(SpreadFrameRecorder) recorder = {job};
    spread_record_round(&recorder, order, _("initial order"), 0);
    if (order->crossings == 0)
        return spread_job_progress(job, WINDOWS_DONE, error);

    Search search = {job, mode, &recorder, order};
    allocate_budget(&search);
    start_trials(&search);
    gboolean ok = (mode == SPREAD_SEARCH_LOCAL || sweep(&search, error)) &&
                  (mode < SPREAD_SEARCH_FULL || sift(&search, error));
    end_trials(&search);
    if (ok && mode >= SPREAD_SEARCH_WINDOWS)
        ok = spread_slide_windows(job, &recorder, order, SIFTING_DONE, WINDOWS_DONE, error);
    return ok && spread_job_progress(job, WINDOWS_DONE, error);
}
