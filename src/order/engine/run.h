/* What one of the independent runs carries with it: its random numbers and its link to the job. */
#pragma once

#include "core/random.h"
#include "order/costs.h"
#include "order/parts.h"

typedef struct {
    SpreadCost cost; /* any but the fill; SPREAD_COST_2SUM stands for every power above 1 */
    double power;    /* of the sum that the V-cycles minimise */
} SpreadObjective;

/* The cost that the objective names. */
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
    const SpreadPart *part;
    const SpreadObjective *objective;
    const SpreadNoise *noise;
    SpreadRandom random;

    gboolean reports; /* it is on the job's thread */
    gboolean shows;   /* and it is the run that the watcher follows */
    double progress;  /* of the part */
    gint64 work;      /* since the last report */
} SpreadRun;

/* Counts `work`, in edges visited, and now and then reports. FALSE once the job is cancelled. */
gboolean spread_run_continues(SpreadRun *run, gint64 work);

/* Shows the part in `order`, if this run shows. */
void spread_run_show(const SpreadRun *run, const int *order, const char *stage);
