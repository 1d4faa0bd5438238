/* The global structure of an order depends mostly on the random seed, and its local quality on the
 * time spent. So many short trials come first, and only the best are continued. */
#include "order/engine/budget.h"

#include <math.h>

/* Above this many edges both the trials and the sweeps are scaled down, reaching their minimum at
 * about ten times as many. From there on the time is linear in the size of the graph. */
#define FULL_EFFORT_EDGES 20000.0
#define MIN_SCALE 0.3

/* This makes post-processing take about twice as long as the cycles that it follows. */
#define POSTPROCESS_SWEEPS 25

/* The cost of a cycle apart from annealing, in sweeps. */
#define CYCLE_OVERHEAD 4
#define PASSES_PER_SWEEP 40

/* Trials, cycles and sweeps. */
static const SpreadSearchRound efforts[][SPREAD_MAX_ROUNDS] = {
    [SPREAD_EFFORT_QUICK] = {{3, 1, 6}, {1, 1, 6}},
    [SPREAD_EFFORT_EXTENDED] = {{12, 1, 6}, {4, 3, 15}, {2, 4, 40}},
    [SPREAD_EFFORT_SUPER] = {{48, 2, 8}, {12, 4, 20}, {4, 8, 60}, {2, 6, 200}},
};

SpreadSearchBudget spread_search_budget(SpreadEffort effort, const SpreadCsr *whole, int n_nodes)
{
    double scale = sqrt(FULL_EFFORT_EDGES / spread_csr_n_edges(whole));
    scale = CLAMP(scale, MIN_SCALE, 1);
    SpreadSearchBudget budget = {0};
    for (int r = 0; r < SPREAD_MAX_ROUNDS && efforts[effort][r].n_trials > 0; r++) {
        SpreadSearchRound round = efforts[effort][r];
        round.n_trials = MIN((int)ceil(round.n_trials * scale), n_nodes / 2);
        round.n_postprocess_sweeps =
            (int)(POSTPROCESS_SWEEPS * round.n_cycles * round.n_sweeps * scale);
        /* Nodes must move further in a large graph, and cycles move them further than sweeps. */
        round.n_sweeps *= scale * scale;
        if (r + 1 == SPREAD_MAX_ROUNDS || efforts[effort][r + 1].n_trials == 0)
            round.n_cycles = (int)ceil(round.n_cycles / scale);
        round.passes_per_trial =
            PASSES_PER_SWEEP * (round.n_cycles + (r == 0)) * (round.n_sweeps + CYCLE_OVERHEAD);
        budget.total_passes += round.n_trials * round.passes_per_trial;
        budget.rounds[budget.n_rounds++] = round;
    }
    return budget;
}
