/* The number of trials, cycles and sweeps for each effort. */
#pragma once

#include "core/csr.h"
#include "core/parameter.h"

#define SPREAD_MAX_ROUNDS 4

typedef struct {
    int n_trials;    /* never more than in the round before */
    int n_cycles;    /* reweighted ones, in each trial */
    double n_sweeps; /* of annealing, on the finest level of each cycle */
    int n_postprocess_sweeps;
    double passes_per_trial; /* over the edges: an estimate, for the progress bar */
} SpreadSearchRound;

typedef struct {
    SpreadSearchRound rounds[SPREAD_MAX_ROUNDS];
    int n_rounds;
    double total_passes;
} SpreadSearchBudget;

/* For a component of `n_nodes` nodes in the graph `whole`. */
SpreadSearchBudget spread_search_budget(SpreadEffort effort, const SpreadCsr *whole, int n_nodes);
