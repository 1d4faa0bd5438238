/* The steps of Disaggregation in Safro's thesis, with their settings. These were chosen on Petit's
 * benchmark and on power networks and meshes: the temperatures can vary by a factor of two with
 * little effect, and longer ranges mostly just cost time. */
#include "order/engine/refine.h"

#include "order/engine/lcc.h"
#include "order/engine/local-search.h"

#define STRICT_RANGE 16
#define MAX_WINDOW 128
#define MIN_WINDOW 8

#define ANNEALING_RANGE 128
#define MAX_QUENCH_SWEEPS 10
/* Fewer sweeps than this cannot recover from the initial temperature. */
#define MIN_SWEEPS 4
/* A sweep of exchanges takes about a quarter of the time of the other kinds. */
#define EXCHANGE_SWEEPS 4

void spread_refine_strictly(SpreadArrangement *arrangement, SpreadOrderingTrial *trial)
{
    if (arrangement->power == 1) {
        spread_reinsert_nodes(arrangement, trial, STRICT_RANGE, 1);
        spread_reinsert_segments(arrangement, trial, STRICT_RANGE);
        return;
    }
    for (int size = MAX_WINDOW;
         size >= MIN_WINDOW && spread_trial_continues(trial, arrangement->graph, 16); size /= 4)
        spread_minimise_windows(arrangement, size);
}

void spread_refine_by_annealing(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                                int n_sweeps)
{
    if (n_sweeps < MIN_SWEEPS)
        return;
    g_autofree int *before = g_memdup2(arrangement->order, sizeof(int) * arrangement->graph->n);
    if (arrangement->length_cost) {
        SpreadCoolingSchedule cooling = {.hot = 0.03, .cold = 0.001, EXCHANGE_SWEEPS * n_sweeps};
        spread_anneal_exchanges(arrangement, trial, SPREAD_COST_2SUM, &cooling);
    } else if (arrangement->power == 1) {
        SpreadCoolingSchedule cooling = {
            .hot = arrangement->volume ? 0.2 : 0.1, .cold = 0.01, n_sweeps};
        spread_anneal_insertions(arrangement, trial, ANNEALING_RANGE, &cooling);
        spread_reinsert_nodes(arrangement, trial, ANNEALING_RANGE,
                              MIN(n_sweeps / 2, MAX_QUENCH_SWEEPS));
    } else {
        spread_anneal_swaps(arrangement, trial,
                            &(SpreadCoolingSchedule){.hot = 0.2, .cold = 0.003, n_sweeps});
    }
    spread_merge_lcc(arrangement, before);
}
