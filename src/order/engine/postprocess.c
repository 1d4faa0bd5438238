/* Sections 4.4.2 to 4.4.4 of Safro's thesis. The bandwidth is approached through sums of ever
 * higher powers, as there. The workbound and the wavefront are annealed on their exact costs, where
 * the thesis smooths the one and uses the 2-sum order for the other. */
#include "order/engine/postprocess.h"

#include "order/engine/envelope.h"
#include "order/engine/local-search.h"

#include <glib/gi18n.h>
#include <string.h>

#define N_STAGES 16

/* The temperatures were chosen on power networks and meshes. The bandwidth's rises with the power,
 * since ever fewer edges dominate the cost. */
#define FIRST_POWER 12
#define FIRST_BAND_TEMPERATURE 0.1
#define LAST_BAND_TEMPERATURE 0.5

/* With more sweeps to cool in, a higher initial temperature gives better results. */
#define TEMPERATURE_PER_SWEEP 0.002
#define MIN_TEMPERATURE 0.05
#define MAX_TEMPERATURE 3
#define LAST_TEMPERATURE 0.003

/* Sloan's ordering is tried with front weights from a tenth of the wavefront to a hundred times it:
 * low weights suit stiffness matrices, and high ones planar meshes. */
#define MIN_FRONT_WEIGHT 0.1
#define N_FRONT_WEIGHTS 6

static double geometric_step(double first, double last, double stage)
{
    return first * pow(last / first, stage / N_STAGES);
}

void spread_postprocess_bandwidth(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                                  int n_sweeps)
{
    const SpreadCsr *graph = arrangement->graph;
    g_autofree int *best = g_memdup2(arrangement->order, sizeof(int) * graph->n);
    double min_cost = spread_order_cost(SPREAD_COST_BANDWIDTH, graph, best), bandwidth = min_cost;
    for (int stage = 1; stage <= N_STAGES && spread_trial_continues(trial, graph, 1); stage++) {
        int power = (int)geometric_step(FIRST_POWER, SPREAD_BANDWIDTH_POWER, stage);
        double temperature = geometric_step(FIRST_BAND_TEMPERATURE, LAST_BAND_TEMPERATURE, stage);
        spread_arrangement_tabulate(arrangement, power, bandwidth);
        spread_anneal_exchanges(
            arrangement, trial, SPREAD_COST_BANDWIDTH,
            &(SpreadCoolingSchedule){temperature, temperature / 2, n_sweeps / N_STAGES + 1});
        bandwidth = spread_order_cost(SPREAD_COST_BANDWIDTH, graph, arrangement->order);
        if (bandwidth <= min_cost) {
            min_cost = bandwidth;
            memcpy(best, arrangement->order, sizeof(int) * graph->n);
        }
        g_autofree char *name = g_strdup_printf(_("power %d"), power);
        spread_trial_emit_frame(trial, arrangement->order, name);
    }
    spread_arrangement_set_order(arrangement, best);
}

static void keep_if_cheaper(SpreadArrangement *arrangement, const SpreadOrderingTrial *trial,
                            const int *order, double *min_cost)
{
    double cost = spread_objective_cost(trial->objective, arrangement->graph, order);
    if (cost < *min_cost) {
        *min_cost = cost;
        spread_arrangement_set_order(arrangement, order);
    }
}

/* These costs change when the order is reversed, so both directions are tried. */
static void choose_start(SpreadArrangement *arrangement, SpreadOrderingTrial *trial)
{
    const SpreadCsr *graph = arrangement->graph;
    int n = graph->n;
    double min_cost = spread_objective_cost(trial->objective, graph, arrangement->order);
    double front = spread_order_cost(SPREAD_COST_WAVEFRONT, graph, arrangement->order);
    g_autoptr(SpreadArrangement) guide = spread_arrangement_new(graph, NULL, 1, arrangement->order);
    g_autofree int *order = g_new(int, n);
    for (int end = 0; end < 2; end++) {
        spread_reverse_range(guide->order, 0, n - 1);
        spread_arrangement_pack(guide, 0, n, 0);
        keep_if_cheaper(arrangement, trial, guide->order, &min_cost);
        for (int step = 0; step < N_FRONT_WEIGHTS && spread_trial_continues(trial, graph, 8);
             step++) {
            spread_order_by_sloan(guide, MIN_FRONT_WEIGHT * front * (1 << 2 * step), order);
            keep_if_cheaper(arrangement, trial, order, &min_cost);
        }
    }
}

void spread_postprocess_envelope(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                                 int n_sweeps)
{
    choose_start(arrangement, trial);
    g_autofree int *before = g_memdup2(arrangement->order, sizeof(int) * arrangement->graph->n);
    double hot = CLAMP(n_sweeps * TEMPERATURE_PER_SWEEP, MIN_TEMPERATURE, MAX_TEMPERATURE);
    for (int stage = 0; stage < N_STAGES && spread_trial_continues(trial, arrangement->graph, 1);
         stage++) {
        SpreadCoolingSchedule cooling = {geometric_step(hot, LAST_TEMPERATURE, stage),
                                         geometric_step(hot, LAST_TEMPERATURE, stage + 1),
                                         n_sweeps / N_STAGES + 1};
        spread_anneal_exchanges(arrangement, trial, trial->objective->cost, &cooling);
        spread_trial_emit_frame(trial, arrangement->order, _("annealing"));
    }
    spread_envelope_merge(arrangement, trial->objective->cost, before);
}
