/* What each effort buys. */
#pragma once

#include "core/csr.h"
#include "core/parameter.h"

#define SPREAD_MAX_ROUNDS 4

typedef struct {
    int n_runs;      /* never more than in the round before */
    int n_cycles;    /* reweighted ones, in each run */
    double n_sweeps; /* of annealing, on the finest level of each cycle */
    int n_polishing_sweeps;
    double passes_per_run; /* over the edges: a rough guess, for the progress bar */
} SpreadRound;

typedef struct {
    SpreadRound rounds[SPREAD_MAX_ROUNDS];
    int n_rounds;
    double all_passes;
} SpreadPlan;

/* For a component of `n_nodes` nodes in the graph `whole`. */
SpreadPlan spread_plan(SpreadEffort effort, const SpreadCsr *whole, int n_nodes);
