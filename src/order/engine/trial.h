/* The state of one independent trial: its objective, random numbers and progress reporting. */
#pragma once

#include "core/random.h"
#include "order/components.h"
#include "order/costs.h"
#include "order/engine/arrangement.h"

typedef struct {
    SpreadOrderingCost cost; /* any but the fill; SPREAD_COST_2SUM represents every power above 1 */
    double power;            /* of the sum that the V-cycles minimise */
} SpreadObjective;

static inline gboolean spread_cost_is_sum(SpreadOrderingCost cost)
{
    return cost == SPREAD_COST_MINLA || cost == SPREAD_COST_2SUM;
}

static inline gboolean spread_cost_is_envelope(SpreadOrderingCost cost)
{
    return cost == SPREAD_COST_WORKBOUND || cost == SPREAD_COST_WAVEFRONT;
}

double spread_objective_cost(const SpreadObjective *objective, const SpreadCsr *graph,
                             const int *order);

/* Temperatures are fractions of the mean cost of a node, so that they suit any graph and level. */
typedef struct {
    double hot, cold;
    int n_sweeps;
} SpreadCoolingSchedule;

static inline double spread_cooling_at(const SpreadCoolingSchedule *cooling, int sweep)
{
    return cooling->hot * pow(cooling->cold / cooling->hot, (double)sweep / cooling->n_sweeps);
}

#define SPREAD_NOISE_SIZE 4096

/* Annealing draws from these quantiles, shuffled, instead of taking logarithms. */
typedef struct {
    float exponential[SPREAD_NOISE_SIZE];
    float log_exponential[SPREAD_NOISE_SIZE];
} SpreadNoiseTable;

SpreadNoiseTable *spread_noise_table_new(void);

typedef struct {
    const SpreadOrderComponent *component;
    const SpreadObjective *objective;
    const SpreadNoiseTable *noise;
    SpreadRandom random;

    gboolean reports_progress; /* it runs on the job's thread */
    gboolean emits_frames;     /* and it is the trial that the observer sees */

    double progress_at_start, progress_span; /* as fractions of the component */
    double expected_passes;                  /* over the component's edges */
    gint64 n_visits, n_visits_reported;      /* in edges visited */
} SpreadOrderingTrial;

/* Call before making `n_passes` over the graph's edges; reports progress periodically. Returns
 * FALSE once the job is cancelled. */
gboolean spread_trial_continues(SpreadOrderingTrial *trial, const SpreadCsr *graph, int n_passes);

static inline float spread_trial_exponential(SpreadOrderingTrial *trial)
{
    return trial->noise->exponential[spread_random_below(&trial->random, SPREAD_NOISE_SIZE)];
}

/* Emits a frame with the component in `order`, if this trial is observed. */
void spread_trial_emit_frame(const SpreadOrderingTrial *trial, const int *order, const char *stage);
