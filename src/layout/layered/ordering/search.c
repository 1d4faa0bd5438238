/* Several trials, each from a start of its own, run side by side through sweeps and then through
 * sifting that cools; windows finish the best. The number of trials and the work of each follow
 * from the graph and the effort alone, so the threads do not change the result. */
#include "layout/layered/ordering/search.h"

#include "layout/layered/film.h"
#include "layout/layered/ordering/sifting.h"
#include "layout/layered/ordering/sweeps.h"

#include <glib/gi18n.h>

/* The constants were chosen on the ISCAS circuits of 100 to 6000 gates. */
#define SWITCH_PASSES 4
#define SWITCH_PASSES_ALONE 100 /* where no sifting follows */
#define MAX_SWEEPS 64
#define MAX_IDLE_SWEEPS 8
/* Sifting starts at HEAT × √(crossings for each vertex), so that a tangle is shaken hard and a
 * nearly planar order is not undone; with too few passes to cool in, it starts lower. */
#define HEAT 16.0
#define MAX_HEAT 48.0
#define PASSES_TO_COOL 50.0
#define COOLING 12.0
#define COLD_SHARE 0.1
#define COLD_HEAT 0.1 /* only breaks ties */
#define MIN_ROUNDS 20
#define MAX_TURNS_IN_ROUND 100000
#define MIN_TRIALS 2

/* Shares of the job's progress. */
#define SWEEPS_DONE 0.15
#define SIFTING_DONE 0.8

/* A turn is the sifting of one vertex, and a pass is one turn for each vertex. */
static const struct {
    int n_trials;
    double passes_each;
    double most_turns;
} budgets[] = {
    [SPREAD_EFFORT_QUICK] = {4, 200, 1e6},
    [SPREAD_EFFORT_EXTENDED] = {8, 1000, 1e7},
    [SPREAD_EFFORT_SUPER] = {16, 5000, 1e8},
};

typedef struct {
    SpreadLayerOrder *order, *best;
    SpreadSorter *sorter;
    SpreadSifter *sifter;
    SpreadSweepRule rule;
    int n_idle;
    double first_heat;
} Trial;

typedef struct {
    const SpreadLayerSearch *search;
    SpreadLayerOrder *best;
    Trial *trials;
    int n_trials;
    double turns_each;
} Contest;

static void plan(Contest *contest)
{
    SpreadEffort effort = contest->search->effort;
    double wanted = budgets[effort].passes_each * contest->best->layering->n_vertices;
    double affordable = budgets[effort].most_turns / wanted;
    contest->n_trials = contest->search->extent == SPREAD_SEARCH_FULL
                            ? (int)CLAMP(affordable, MIN_TRIALS, budgets[effort].n_trials)
                            : 1;
    contest->turns_each = MIN(wanted, budgets[effort].most_turns / contest->n_trials);
}

static void start_trials(Contest *contest)
{
    const SpreadLayering *layering = contest->best->layering;
    contest->trials = g_new0(Trial, contest->n_trials);
#pragma omp parallel for schedule(dynamic)
    for (int t = 0; t < contest->n_trials; t++) {
        Trial *trial = &contest->trials[t];
        SpreadRandom random = spread_random_new(contest->search->job->seed, t);
        trial->order =
            t == 0 ? spread_layer_order_copy(contest->best) : spread_first_order(layering, &random);
        trial->best = spread_layer_order_copy(trial->order);
        trial->sorter = spread_sorter_new(layering);
        trial->sifter = spread_sifter_new(layering, random);
        trial->rule = t % 4 == 3 ? SPREAD_SWEEP_MEDIAN : SPREAD_SWEEP_BARYCENTER;
    }
}

static void end_trials(Contest *contest)
{
    for (int t = 0; t < contest->n_trials; t++) {
        spread_layer_order_free(contest->trials[t].order);
        spread_layer_order_free(contest->trials[t].best);
        spread_sorter_free(contest->trials[t].sorter);
        spread_sifter_free(contest->trials[t].sifter);
    }
    g_free(contest->trials);
}

static gboolean keep_if_better(SpreadLayerOrder *best, const SpreadLayerOrder *order)
{
    gboolean is_better = order->crossings < best->crossings;
    if (is_better)
        spread_layer_order_assign(best, order);
    return is_better;
}

static gboolean end_round(Contest *contest, const char *stage, double done, GError **error)
{
    for (int t = 0; t < contest->n_trials; t++)
        keep_if_better(contest->best, contest->trials[t].best);
    spread_film_round(contest->search->film, contest->best, stage, done / SIFTING_DONE);
    return spread_job_progress(contest->search->job, done, error);
}

static void sweep_once(Trial *trial, SpreadSearchExtent extent, int round)
{
    spread_sweep(trial->order, trial->sorter, round % 2 ? SPREAD_BELOW : SPREAD_ABOVE, trial->rule);
    if (extent != SPREAD_SEARCH_BARYCENTER)
        spread_switch_greedily(trial->order,
                               extent == SPREAD_SEARCH_FULL ? SWITCH_PASSES : SWITCH_PASSES_ALONE);
    trial->n_idle = keep_if_better(trial->best, trial->order) ? 0 : trial->n_idle + 1;
}

static gboolean sweep(Contest *contest, GError **error)
{
    double affordable = contest->turns_each / contest->best->layering->n_vertices;
    int n_rounds = (int)CLAMP(affordable, MAX_IDLE_SWEEPS, MAX_SWEEPS);
    for (int round = 0; round < n_rounds && contest->best->crossings > 0; round++) {
#pragma omp parallel for schedule(dynamic)
        for (int t = 0; t < contest->n_trials; t++) {
            if (contest->trials[t].n_idle < MAX_IDLE_SWEEPS)
                sweep_once(&contest->trials[t], contest->search->extent, round);
        }
        if (!end_round(contest, _("sweeps"), SWEEPS_DONE * (round + 1) / n_rounds, error))
            return FALSE;
    }
    return TRUE;
}

static void warm_up(Trial *trial, int t, double turns)
{
    double n = trial->best->layering->n_vertices;
    double heat = MIN(HEAT * sqrt((double)trial->best->crossings / n), MAX_HEAT);
    trial->first_heat = heat * MIN(turns / n / PASSES_TO_COOL, 1) / (1 + t % 2);
    spread_layer_order_assign(trial->order, trial->best);
}

/* `age` runs from 0 to 1. */
static void sift_once(Trial *trial, double age, gint64 turns)
{
    double heat = trial->first_heat * pow(COOLING, -age / (1 - COLD_SHARE));
    spread_sifter_set_heat(trial->sifter, age < 1 - COLD_SHARE ? MAX(heat, COLD_HEAT) : COLD_HEAT);
    spread_sift(trial->sifter, trial->order, turns);
    keep_if_better(trial->best, trial->order);
}

static gboolean sift(Contest *contest, GError **error)
{
    int n_rounds = MAX(MIN_ROUNDS, (int)(contest->turns_each / MAX_TURNS_IN_ROUND));
    for (int t = 0; t < contest->n_trials; t++)
        warm_up(&contest->trials[t], t, contest->turns_each);
    for (int round = 0; round < n_rounds && contest->best->crossings > 0; round++) {
        double age = (round + 0.5) / n_rounds;
#pragma omp parallel for schedule(dynamic)
        for (int t = 0; t < contest->n_trials; t++)
            sift_once(&contest->trials[t], age, (gint64)(contest->turns_each / n_rounds));
        double done = SWEEPS_DONE + (SIFTING_DONE - SWEEPS_DONE) * (round + 1) / n_rounds;
        if (!end_round(contest, _("sifting"), done, error))
            return FALSE;
    }
    return TRUE;
}

gboolean spread_search_order(const SpreadLayerSearch *search, SpreadLayerOrder *order,
                             GError **error)
{
    spread_film_round(search->film, order, _("first order"), 0);
    if (order->crossings == 0)
        return TRUE;

    Contest contest = {search, order};
    plan(&contest);
    start_trials(&contest);
    gboolean going = sweep(&contest, error);
    if (going && search->extent == SPREAD_SEARCH_FULL)
        going = sift(&contest, error);
    end_trials(&contest);
    if (going && search->extent >= SPREAD_SEARCH_WINDOWS)
        going = spread_slide_windows(search, order, SIFTING_DONE, error);
    return going;
}
