/* Nodes of unequal volume cannot be exchanged at a distance without moving all those between them,
 * so each node is offered one step after another, the same way, until one is refused. A step
 * costs O(degree). */
#include "order/engine/swap.h"

/* A node seldom gets this far before a step is refused. */
#define MAX_STEPS 8

/* How the edges of `node` change if it moves by `shift`, apart from the one to `partner`. */
static inline double change_by_shift(const SpreadLine *line, int node, int partner, double shift)
{
    const SpreadCsr *graph = line->graph;
    double change = 0;
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        double offset = line->x[node] - line->x[graph->to[e]];
        double weight = graph->to[e] == partner ? 0 : graph->weight[e];
        if (line->power == 2)
            change += weight * shift * (2 * offset + shift);
        else
            change += weight * (spread_whole_power(fabs(offset + shift), line->power) -
                                spread_whole_power(fabs(offset), line->power));
    }
    return change;
}

/* Swaps the nodes at `place` and the next, if that costs less than `allowance`. */
static gboolean try_swap(SpreadLine *line, int place, double allowance)
{
    int u = line->order[place], v = line->order[place + 1];
    double u_shift = spread_line_volume(line, v), v_shift = -spread_line_volume(line, u);
    if (change_by_shift(line, u, v, u_shift) + change_by_shift(line, v, u, v_shift) >= allowance)
        return FALSE;
    line->order[place] = v;
    line->order[place + 1] = u;
    line->place[v] = place;
    line->place[u] = place + 1;
    line->x[u] += u_shift;
    line->x[v] += v_shift;
    return TRUE;
}

void spread_swap_anneal(SpreadLine *line, SpreadRun *run, const SpreadCooling *cooling)
{
    int n = line->graph->n;
    double node_cost = spread_line_cost(line) / n;
    for (int sweep = 0; sweep < cooling->n_sweeps; sweep++) {
        if (!spread_run_continues(run, line->graph, 4))
            return;
        double temperature = spread_cooling_at(cooling, sweep) * node_cost;
        for (int node = 0; node < n; node++) {
            guint64 draw = spread_random_bits(&run->random);
            int back = (int)(draw >> 63);
            for (int step = 0; step < MAX_STEPS; step++) {
                int place = line->place[node] - back;
                double noise = run->noise->exponential[(draw + step) % SPREAD_NOISE_SIZE];
                if (place < 0 || place + 1 == n || !try_swap(line, place, temperature * noise))
                    break;
            }
        }
    }
}
