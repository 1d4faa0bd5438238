/* The shape of an order at large is mostly luck, and its detail mostly patience. So many short runs
 * come first, and only the best get long ones. */
#include "order/engine/plan.h"

#include <math.h>

/* Above this many edges the runs and the sweeps both dwindle, until at about ten times as many they
 * reach their least. From there on the time grows in proportion to the graph. */
#define FULL_EFFORT_EDGES 20000.0
#define MIN_THRIFT 0.3

/* This makes polishing take about twice as long as the cycles that it follows. */
#define POLISHING_SWEEPS 25

/* What a cycle does besides annealing is worth this many sweeps. */
#define CYCLE_OVERHEAD 4
#define PASSES_PER_SWEEP 40

/* Runs, cycles and sweeps. */
static const SpreadRound efforts[][SPREAD_MAX_ROUNDS] = {
    [SPREAD_EFFORT_QUICK] = {{3, 1, 6}, {1, 1, 6}},
    [SPREAD_EFFORT_EXTENDED] = {{12, 1, 6}, {4, 3, 15}, {2, 4, 40}},
    [SPREAD_EFFORT_SUPER] = {{48, 2, 8}, {12, 4, 20}, {4, 8, 60}, {2, 6, 200}},
};

SpreadPlan spread_plan(SpreadEffort effort, const SpreadCsr *whole, int n_nodes)
{
    double thrift = sqrt(FULL_EFFORT_EDGES / spread_csr_n_edges(whole));
    thrift = CLAMP(thrift, MIN_THRIFT, 1);
    SpreadPlan plan = {0};
    for (int r = 0; r < SPREAD_MAX_ROUNDS && efforts[effort][r].n_runs > 0; r++) {
        SpreadRound round = efforts[effort][r];
        round.n_runs = MIN((int)ceil(round.n_runs * thrift), n_nodes / 2);
        round.n_polishing_sweeps =
            (int)(POLISHING_SWEEPS * round.n_cycles * round.n_sweeps * thrift);
        /* Nodes have further to go in a large graph, and cycles carry them further than sweeps. */
        round.n_sweeps *= thrift * thrift;
        if (r + 1 == SPREAD_MAX_ROUNDS || efforts[effort][r + 1].n_runs == 0)
            round.n_cycles = (int)ceil(round.n_cycles / thrift);
        round.passes_per_run =
            PASSES_PER_SWEEP * (round.n_cycles + (r == 0)) * (round.n_sweeps + CYCLE_OVERHEAD);
        plan.all_passes += round.n_runs * round.passes_per_run;
        plan.rounds[plan.n_rounds++] = round;
    }
    return plan;
}
