#include "order/engine/polish.h"

#include "order/engine/envelope.h"
#include "order/engine/exchange.h"

#include <glib/gi18n.h>
#include <string.h>

#define N_STAGES 16

static double between(double first, double last, double stage)
{
    return first * pow(last / first, stage / N_STAGES);
}

static double own_cost(const SpreadLine *line, const SpreadRun *run)
{
    return spread_objective_cost(run->objective, line->graph, line->order);
}

void spread_polish_bandwidth(SpreadLine *line, SpreadRun *run, int n_sweeps)
{
    int n = line->graph->n;
    g_autofree int *best = g_memdup2(line->order, sizeof(int) * n);
    double least = own_cost(line, run), bandwidth = least;
    for (int stage = 1; stage <= N_STAGES && spread_run_continues(run, 0); stage++) {
        int power = (int)between(8, 100, stage);
        double heat = between(0.3, 0.3, stage);
        spread_line_tabulate(line, power, bandwidth);
        spread_exchange_anneal(line, run, SPREAD_COST_BANDWIDTH,
                               &(SpreadCooling){heat, heat * 0.5, n_sweeps / N_STAGES + 1});
        bandwidth = own_cost(line, run);
        if (bandwidth <= least) {
            least = bandwidth;
            memcpy(best, line->order, sizeof(int) * n);
        }
        g_autofree char *name = g_strdup_printf(_("power %d"), power);
        spread_run_show(run, line->order, name);
    }
    spread_line_put(line, 0, n, best);
}

/* These costs differ from one end of the line to the other. */
static void turn_if_cheaper(SpreadLine *line, const SpreadRun *run)
{
    int n = line->graph->n;
    g_autofree int *reversed = g_new(int, n);
    for (int k = 0; k < n; k++)
        reversed[k] = line->order[n - 1 - k];
    if (spread_objective_cost(run->objective, line->graph, reversed) < own_cost(line, run))
        spread_line_put(line, 0, n, reversed);
}

void spread_polish_envelope(SpreadLine *line, SpreadRun *run, int n_sweeps)
{
    turn_if_cheaper(line, run);
    g_autofree int *before = g_memdup2(line->order, sizeof(int) * line->graph->n);
    double hot = 2, cold = 0.003;
    for (int stage = 0; stage < N_STAGES && spread_run_continues(run, 0); stage++) {
        SpreadCooling cooling = {between(hot, cold, stage), between(hot, cold, stage + 1),
                                 n_sweeps / N_STAGES + 1};
        spread_exchange_anneal(line, run, run->objective->cost, &cooling);
        spread_run_show(run, line->order, _("annealing"));
    }
    spread_envelope_merge(line, run->objective->cost, before);
}
