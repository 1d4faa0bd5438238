#include "order/engine/refine.h"

#include "order/engine/exchange.h"
#include "order/engine/lcc.h"
#include "order/engine/relax.h"
#include "order/engine/slide.h"
#include "order/engine/swap.h"
#include "order/engine/window.h"

static gboolean continues(const SpreadLine *line, SpreadRun *run, int n_passes)
{
    return spread_run_continues(run, (gint64)n_passes * line->graph->start[line->graph->n]);
}

void spread_refine_by_relaxing(SpreadLine *line, SpreadRun *run, const guint8 *seeds, int n_sweeps)
{
    for (int sweep = 0; seeds && sweep < n_sweeps && continues(line, run, 1); sweep++)
        spread_relax(line, seeds);
    for (int sweep = 0; sweep < n_sweeps && continues(line, run, 1); sweep++)
        spread_relax(line, NULL);
}

void spread_refine_strictly(SpreadLine *line, SpreadRun *run)
{
    if (line->power == 1) {
        spread_slide_nodes(line, run, 60, 2);
        spread_slide_segments(line, run, 64);
        return;
    }
    for (int size = 128; size >= 8 && continues(line, run, 16); size /= 4)
        spread_minimise_windows(line, size);
}

void spread_refine_by_annealing(SpreadLine *line, SpreadRun *run, int n_sweeps)
{
    if (n_sweeps < 4)
        return;
    g_autofree int *before = g_memdup2(line->order, sizeof(int) * line->graph->n);
    if (line->length_cost) {
        spread_exchange_anneal(line, run, SPREAD_COST_2SUM,
                               &(SpreadCooling){0.03, 0.001, n_sweeps * 4});
    } else if (line->power == 1) {
        int range = 200;
        spread_slide_anneal(line, run, range,
                            &(SpreadCooling){line->volume ? 0.2 : 0.1, 0.01, n_sweeps});
        spread_slide_nodes(line, run, range, MIN(n_sweeps / 2, 10));
    } else {
        spread_swap_anneal(line, run, &(SpreadCooling){0.2, 0.003, n_sweeps});
    }
    spread_merge_lcc(line, before);
}
