/* What one of the independent runs carries with it: its random numbers and its link to the job. */
#pragma once

#include "core/random.h"
#include "order/costs.h"
#include "order/parts.h"

typedef struct {
    SpreadCost cost; /* any but the fill; SPREAD_COST_2SUM stands for every power above 1 */
    double power;    /* of the sum that the V-cycles minimise */
} SpreadObjective;

static inline gboolean spread_cost_is_sum(SpreadCost cost)
{
    return cost == SPREAD_COST_MINLA || cost == SPREAD_COST_2SUM;
}

static inline gboolean spread_cost_is_envelope(SpreadCost cost)
{
    return cost == SPREAD_COST_WORKBOUND || cost == SPREAD_COST_WAVEFRONT;
}

double spread_objective_cost(const SpreadObjective *objective, const SpreadCsr *graph,
                             const int *order);

#define SPREAD_NOISE_SIZE 4096

/* Annealing draws from these quantiles, shuffled, instead of taking logarithms. */
typedef struct {
    float exponential[SPREAD_NOISE_SIZE];
    float log_exponential[SPREAD_NOISE_SIZE];
} SpreadNoise;

SpreadNoise *spread_noise_new(void);

typedef struct {
    const SpreadOrderPart *part;
    const SpreadObjective *objective;
    const SpreadNoise *noise;
    SpreadRandom random;

    gboolean reports; /* it is on the job's thread */
    gboolean shows;   /* and it is the run that the watcher follows */

    double progress_at_start, progress_to_make; /* as shares of the part */
    double expected_passes;                     /* over the part's edges */
    gint64 work, work_reported;                 /* in edges visited */
} SpreadRun;

/* Called before work worth `n_passes` over the graph's edges, and now and then reports progress.
 * FALSE once the job is cancelled. */
gboolean spread_run_continues(SpreadRun *run, const SpreadCsr *graph, int n_passes);

static inline float spread_run_exponential(SpreadRun *run)
{
    return run->noise->exponential[spread_random_below(&run->random, SPREAD_NOISE_SIZE)];
}

/* Shows the part in `order`, if this run shows. */
void spread_run_show(const SpreadRun *run, const int *order, const char *stage);
