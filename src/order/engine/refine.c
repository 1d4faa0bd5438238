/* The steps of Disaggregation in Safro's thesis, with their settings. These were chosen on Petit's
 * benchmark and on power networks and meshes: the temperatures may be out by a factor of two
 * with little harm, and longer ranges mostly just take longer. */
#include "order/engine/refine.h"

#include "order/engine/exchange.h"
#include "order/engine/lcc.h"
#include "order/engine/relax.h"
#include "order/engine/slide.h"
#include "order/engine/swap.h"
#include "order/engine/window.h"

#define STRICT_RANGE 16
#define WIDEST_WINDOW 128
#define NARROWEST_WINDOW 8

#define ANNEALING_RANGE 128
#define MAX_SETTLING_SWEEPS 10
/* Fewer sweeps than this cannot undo the heating. */
#define MIN_SWEEPS 4
/* A sweep of exchanges takes about a quarter of the time of the other kinds. */
#define EXCHANGE_SWEEPS 4

void spread_refine_by_relaxing(SpreadLine *line, SpreadRun *run, const guint8 *seeds, int n_sweeps)
{
    for (int sweep = 0; seeds && sweep < n_sweeps && spread_run_continues(run, line->graph, 1);
         sweep++)
        spread_relax(line, seeds);
    for (int sweep = 0; sweep < n_sweeps && spread_run_continues(run, line->graph, 1); sweep++)
        spread_relax(line, NULL);
}

void spread_refine_strictly(SpreadLine *line, SpreadRun *run)
{
    if (line->power == 1) {
        spread_slide_nodes(line, run, STRICT_RANGE, 1);
        spread_slide_segments(line, run, STRICT_RANGE);
        return;
    }
    for (int size = WIDEST_WINDOW;
         size >= NARROWEST_WINDOW && spread_run_continues(run, line->graph, 16); size /= 4)
        spread_minimise_windows(line, size);
}

void spread_refine_by_annealing(SpreadLine *line, SpreadRun *run, int n_sweeps)
{
    if (n_sweeps < MIN_SWEEPS)
        return;
    g_autofree int *before = g_memdup2(line->order, sizeof(int) * line->graph->n);
    if (line->length_cost) {
        SpreadCooling cooling = {.hot = 0.03, .cold = 0.001, EXCHANGE_SWEEPS * n_sweeps};
        spread_exchange_anneal(line, run, SPREAD_COST_2SUM, &cooling);
    } else if (line->power == 1) {
        SpreadCooling cooling = {.hot = line->volume ? 0.2 : 0.1, .cold = 0.01, n_sweeps};
        spread_slide_anneal(line, run, ANNEALING_RANGE, &cooling);
        spread_slide_nodes(line, run, ANNEALING_RANGE, MIN(n_sweeps / 2, MAX_SETTLING_SWEEPS));
    } else {
        spread_swap_anneal(line, run, &(SpreadCooling){.hot = 0.2, .cold = 0.003, n_sweeps});
    }
    spread_merge_lcc(line, before);
}
