/* Metropolis' rule on exchanges of two nodes, each priced in O(degree). How far apart they may be
 * follows how far apart those of the last sweep's successful exchanges were. */
#include "order/engine/exchange.h"

#include "order/engine/envelope.h"

#include <stdlib.h>

#define FIRST_RANGE 16
/* In mean distances of the exchanges made. The best of 3, 6 and 15 on meshes and power networks. */
#define SUM_RANGE 3
#define ENVELOPE_RANGE 6
/* The wavefront's price takes time in proportion to the distance as well. */
#define MAX_WAVEFRONT_RANGE 400

static inline double change_by_move(const SpreadLine *line, int node, int from, int to)
{
    const SpreadCsr *graph = line->graph;
    double change = 0;
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        int other = line->place[graph->to[e]];
        /* An edge between the two nodes keeps its length. */
        int length = abs(other == to ? from - to : other - to);
        change +=
            graph->weight[e] * (line->length_cost[length] - line->length_cost[abs(other - from)]);
    }
    return change;
}

static inline gboolean try_for_sum(SpreadLine *line, int i, int j, double allowance)
{
    int u = line->order[i], v = line->order[j];
    if (change_by_move(line, u, i, j) + change_by_move(line, v, j, i) > allowance)
        return FALSE;
    line->order[i] = v;
    line->order[j] = u;
    line->place[u] = j;
    line->place[v] = i;
    return TRUE;
}

/* Offers each place one exchange, mostly with a near one, and returns the mean distance of those
 * made. */
static double sweep_exchanges(SpreadLine *line, SpreadEnvelope *envelope, SpreadRun *run,
                              double temperature, double range, gboolean backwards)
{
    int n = line->graph->n;
    gint64 n_made = 1, distance = 1;
    for (int k = 0; k < n; k++) {
        guint64 draw = spread_random_bits(&run->random);
        double unit = (double)(guint32)(draw >> 32) * 0x1p-32;
        int step = 1 + (int)(range * unit * unit);
        int i = backwards ? n - 1 - k : k - step, j = i + step;
        if (i < 0 || j >= n)
            continue;
        double allowance = temperature * run->noise->exponential[draw % SPREAD_NOISE_SIZE];
        gboolean made = envelope ? spread_envelope_try(envelope, i, j, allowance)
                                 : try_for_sum(line, i, j, allowance);
        n_made += made;
        distance += made * step;
    }
    return (double)distance / (double)n_made;
}

void spread_exchange_anneal(SpreadLine *line, SpreadRun *run, SpreadCost cost,
                            const SpreadCooling *cooling)
{
    int n = line->graph->n;
    g_autoptr(SpreadEnvelope) envelope =
        spread_cost_is_envelope(cost) ? spread_envelope_new(line, cost) : NULL;
    double node_cost = (envelope ? spread_envelope_sum(envelope) : spread_line_cost(line)) / n;
    int most_range = cost == SPREAD_COST_WAVEFRONT ? MAX_WAVEFRONT_RANGE : n;
    double range = FIRST_RANGE;
    for (int sweep = 0; sweep < cooling->n_sweeps; sweep++) {
        if (!spread_run_continues(run, line->graph, 2))
            break;
        double temperature = spread_cooling_at(cooling, sweep) * node_cost;
        double distance = sweep_exchanges(line, envelope, run, temperature, range, sweep % 2);
        range = MIN((envelope ? ENVELOPE_RANGE : SUM_RANGE) * distance, MIN(n, most_range));
    }
    spread_line_pack(line, 0, n, 0);
}
