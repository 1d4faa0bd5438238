/* Nodes of unequal volume cannot be exchanged at a distance without moving all those between them,
 * so each node tries successive adjacent swaps in one direction until one is rejected. A swap costs
 * O(degree). */
#include "order/engine/local-search.h"

/* A node seldom gets this far before a step is rejected. */
#define MAX_STEPS 8

/* The change in the cost of `node`'s edges, except that to `partner`, if it moves by `shift`. */
static inline double change_by_shift(const SpreadArrangement *arrangement, int node, int partner,
                                     double shift)
{
    const SpreadCsr *graph = arrangement->graph;
    double change = 0;
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        double offset = arrangement->x[node] - arrangement->x[graph->to[e]];
        double weight = graph->to[e] == partner ? 0 : graph->weight[e];
        if (arrangement->power == 2)
            change += weight * shift * (2 * offset + shift);
        else
            change += weight * (spread_integer_power(fabs(offset + shift), arrangement->power) -
                                spread_integer_power(fabs(offset), arrangement->power));
    }
    return change;
}

/* Swaps the nodes at `position` and the next, if that costs less than `threshold`. */
static gboolean try_swap(SpreadArrangement *arrangement, int position, double threshold)
{
    int u = arrangement->order[position], v = arrangement->order[position + 1];
    double u_shift = spread_arrangement_volume(arrangement, v);
    double v_shift = -spread_arrangement_volume(arrangement, u);
    double change =
        change_by_shift(arrangement, u, v, u_shift) + change_by_shift(arrangement, v, u, v_shift);
    if (change >= threshold)
        return FALSE;
    spread_arrangement_exchange(arrangement, position, position + 1);
    arrangement->x[u] += u_shift;
    arrangement->x[v] += v_shift;
    return TRUE;
}

void spread_anneal_swaps(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                         const SpreadCoolingSchedule *cooling)
{
    const SpreadCsr *graph = arrangement->graph;
    double node_cost = spread_arrangement_cost(arrangement) / graph->n;
    for (int sweep = 0; sweep < cooling->n_sweeps && spread_trial_continues(trial, graph, 4);
         sweep++) {
        double temperature = spread_cooling_at(cooling, sweep) * node_cost;
        for (int node = 0; node < graph->n; node++) {
            guint64 bits = spread_random_bits(&trial->random);
            int back = (int)(bits >> 63);
            for (int step = 0; step < MAX_STEPS; step++) {
                int position = arrangement->position[node] - back;
                double noise = trial->noise->exponential[(bits + step) % SPREAD_NOISE_SIZE];
                if (position < 0 || position + 1 == graph->n ||
                    !try_swap(arrangement, position, temperature * noise))
                    break;
            }
        }
    }
}
