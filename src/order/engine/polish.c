/* Sections 4.4.2 to 4.4.4 of Safro's thesis. The bandwidth is approached through sums of ever
 * higher powers, as there. The workbound and the wavefront are annealed on their exact costs, where
 * the thesis smooths the one and leaves the other as the 2-sum gives it. */
#include "order/engine/polish.h"

#include "order/engine/envelope.h"
#include "order/engine/exchange.h"
#include "order/engine/sloan.h"

#include <glib/gi18n.h>
#include <string.h>

#define N_STAGES 16

/* The temperatures were chosen on power networks and meshes. The bandwidth's rises with the power,
 * since ever fewer edges bear the cost. */
#define FIRST_POWER 12
#define FIRST_BAND_HEAT 0.1
#define LAST_BAND_HEAT 0.5

/* The more sweeps there are to cool in, the hotter it pays to start. */
#define HEAT_PER_SWEEP 0.002
#define MIN_HEAT 0.05
#define MAX_HEAT 3
#define LAST_HEAT 0.003

/* Sloan's ordering is tried with leads from a tenth of the wavefront to a hundred times it:
 * stiffness matrices want the least, and plane meshes the most. */
#define MIN_LEAD 0.1
#define N_LEADS 6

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
    for (int stage = 1; stage <= N_STAGES && spread_run_continues(run, line->graph, 1); stage++) {
        int power = (int)between(FIRST_POWER, SPREAD_BANDWIDTH_POWER, stage);
        double heat = between(FIRST_BAND_HEAT, LAST_BAND_HEAT, stage);
        spread_line_tabulate(line, power, bandwidth);
        spread_exchange_anneal(line, run, SPREAD_COST_BANDWIDTH,
                               &(SpreadCooling){heat, heat / 2, n_sweeps / N_STAGES + 1});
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

static void keep_if_cheaper(SpreadLine *line, const SpreadRun *run, const int *order, double *least)
{
    double cost = spread_objective_cost(run->objective, line->graph, order);
    if (cost < *least) {
        *least = cost;
        spread_line_put(line, 0, line->graph->n, order);
    }
}

/* These costs differ from one end of the line to the other, so both are tried. */
static void choose_start(SpreadLine *line, SpreadRun *run)
{
    int n = line->graph->n;
    double least = own_cost(line, run);
    double front = spread_order_cost(SPREAD_COST_WAVEFRONT, line->graph, line->order);
    g_autoptr(SpreadLine) guide = spread_line_new(line->graph, NULL, 1, line->order);
    g_autofree int *order = g_new(int, n);
    for (int end = 0; end < 2; end++) {
        for (int k = 0; k < n; k++)
            order[k] = guide->order[n - 1 - k];
        spread_line_put(guide, 0, n, order);
        keep_if_cheaper(line, run, order, &least);
        for (int step = 0; step < N_LEADS && spread_run_continues(run, line->graph, 8); step++) {
            spread_order_like_sloan(guide, MIN_LEAD * front * (1 << 2 * step), order);
            keep_if_cheaper(line, run, order, &least);
        }
    }
}

void spread_polish_envelope(SpreadLine *line, SpreadRun *run, int n_sweeps)
{
    choose_start(line, run);
    g_autofree int *before = g_memdup2(line->order, sizeof(int) * line->graph->n);
    double hot = CLAMP(n_sweeps * HEAT_PER_SWEEP, MIN_HEAT, MAX_HEAT);
    for (int stage = 0; stage < N_STAGES && spread_run_continues(run, line->graph, 1); stage++) {
        SpreadCooling cooling = {between(hot, LAST_HEAT, stage), between(hot, LAST_HEAT, stage + 1),
                                 n_sweeps / N_STAGES + 1};
        spread_exchange_anneal(line, run, run->objective->cost, &cooling);
        spread_run_show(run, line->order, _("annealing"));
    }
    spread_envelope_merge(line, run->objective->cost, before);
}
