/* The Metropolis rule on exchanges of two nodes, each evaluated in O(degree). Their maximum
 * distance adapts to the mean distance of the exchanges accepted in the previous sweep. */
#include "order/engine/local-search.h"

#include "order/engine/envelope.h"

#include <stdlib.h>

#define FIRST_RANGE 16
/* In mean distances of accepted exchanges. The best of 3, 6 and 15 on meshes and power networks. */
#define SUM_RANGE 3
#define ENVELOPE_RANGE 6
/* Evaluating the wavefront also takes time proportional to the distance. */
#define MAX_WAVEFRONT_RANGE 400

static inline double change_by_move(const SpreadArrangement *arrangement, int node, int from,
                                    int to)
{
    const SpreadCsr *graph = arrangement->graph;
    double change = 0;
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        int other = arrangement->position[graph->to[e]];
        /* An edge between the two nodes keeps its length. */
        int length = abs(other == to ? from - to : other - to);
        change += graph->weight[e] *
                  (arrangement->length_cost[length] - arrangement->length_cost[abs(other - from)]);
    }
    return change;
}

static inline gboolean try_for_sum(SpreadArrangement *arrangement, int i, int j, double threshold)
{
    int u = arrangement->order[i], v = arrangement->order[j];
    if (change_by_move(arrangement, u, i, j) + change_by_move(arrangement, v, j, i) > threshold)
        return FALSE;
    spread_arrangement_exchange(arrangement, i, j);
    return TRUE;
}

/* Proposes one exchange at each position, biased towards short distances. Returns the mean distance
 * of those accepted. */
static double sweep_exchanges(SpreadArrangement *arrangement, SpreadEnvelope *envelope,
                              SpreadOrderingTrial *trial, double temperature, double range,
                              gboolean backwards)
{
    int n = arrangement->graph->n;
    gint64 n_accepted = 1, distance = 1;
    for (int k = 0; k < n; k++) {
        guint64 bits = spread_random_bits(&trial->random);
        double unit = (double)(guint32)(bits >> 32) * 0x1p-32;
        int step = 1 + (int)(range * unit * unit);
        int i = backwards ? n - 1 - k : k - step, j = i + step;
        if (i < 0 || j >= n)
            continue;
        double threshold = temperature * trial->noise->exponential[bits % SPREAD_NOISE_SIZE];
        gboolean accepted = envelope ? spread_envelope_try(envelope, i, j, threshold)
                                     : try_for_sum(arrangement, i, j, threshold);
        n_accepted += accepted;
        distance += accepted * step;
    }
    return (double)distance / (double)n_accepted;
}

void spread_anneal_exchanges(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                             SpreadOrderingCost cost, const SpreadCoolingSchedule *cooling)
{
    int n = arrangement->graph->n;
    g_autoptr(SpreadEnvelope) envelope =
        spread_cost_is_envelope(cost) ? spread_envelope_new(arrangement, cost) : NULL;
    double node_cost =
        (envelope ? spread_envelope_sum(envelope) : spread_arrangement_cost(arrangement)) / n;
    int max_range = cost == SPREAD_COST_WAVEFRONT ? MAX_WAVEFRONT_RANGE : n;
    double range = FIRST_RANGE;
    for (int sweep = 0; sweep < cooling->n_sweeps; sweep++) {
        if (!spread_trial_continues(trial, arrangement->graph, 2))
            break;
        double temperature = spread_cooling_at(cooling, sweep) * node_cost;
        double distance =
            sweep_exchanges(arrangement, envelope, trial, temperature, range, sweep % 2);
        range = MIN((envelope ? ENVELOPE_RANGE : SUM_RANGE) * distance, MIN(n, max_range));
    }
    spread_arrangement_pack(arrangement, 0, n, 0);
}
