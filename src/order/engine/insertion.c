/* Node-by-node minimisation, segment minimisation and annealing for the power 1, from section 2.3.3
 * of Safro's thesis. A sweep costs O(edges + nodes × range).
 *
 * The thesis gives each distance a separate temperature and moves segments only downhill. Here
 * there is one temperature, the scan for an insertion point continues while the cost stays within a
 * margin, and segments are annealed too and may be reversed. */
#include "order/engine/local-search.h"

#include "order/engine/insertion-search.h"

#include <string.h>

/* The margins and the gain are in units of the mean cost of a node. They were chosen on Petit's
 * benchmark, where a margin five times as wide found nothing better. */
#define STRICT_MARGIN 0.5F
#define ANNEALING_MARGIN 0.2F
#define MARGIN_PER_TEMPERATURE 4
#define NEGLIGIBLE_GAIN 1e-4
/* Enough to let nodes drift where the cost is flat. */
#define MIN_TEMPERATURE 1e-6F
#define SEGMENT_RANGE 3 /* in segment lengths */
#define N_SCALES 6      /* a scale is a power of 2, and its segments are up to twice as long */
#define MAX_SEGMENT_NODES ((2 << N_SCALES) + 1)

/* Moves the node at `from` to `to`, past the nodes being reinserted. Returns the change in its
 * balance. */
static inline float shift_node(SpreadInsertionSearch *search, int from, int to)
{
    float change = copysignf(2, (float)(from - to)) * search->link[from];
    search->link[from] = 0;
    search->volume[to] = search->volume[from];
    search->balance[to] = search->balance[from] + change;
    search->arrangement->order[to] = search->arrangement->order[from];
    search->arrangement->position[search->arrangement->order[to]] = to;
    return change;
}

static inline void move_node(SpreadInsertionSearch *search, int from, int to, int direction)
{
    int node = search->arrangement->order[from];
    float volume = search->volume[from], balance = search->balance[from];
    for (int k = from; k != to; k += direction)
        balance -= shift_node(search, k + direction, k);
    search->volume[to] = volume;
    search->balance[to] = balance;
    search->arrangement->order[to] = node;
    search->arrangement->position[node] = to;
}

/* Returns the gain. */
static double sweep_nodes(SpreadInsertionSearch *search)
{
    const SpreadCsr *graph = search->arrangement->graph;
    const int *position = search->arrangement->position;
    double gain = 0;
    for (int node = 0; node < graph->n; node++) {
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            search->link[position[graph->to[e]]] = graph->weight[e];

        int from = position[node];
        SpreadInsertion target = spread_insertion_search_choose(
            search, from, from, search->volume[from], search->balance[from]);
        if (target.position > from)
            move_node(search, from, target.position, 1);
        else
            move_node(search, from, target.position, -1);
        gain -= target.score;

        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            search->link[position[graph->to[e]]] = 0;
    }
    return gain;
}

static void link_segment(SpreadInsertionSearch *search, int first, int last)
{
    const SpreadCsr *graph = search->arrangement->graph;
    const int *order = search->arrangement->order, *position = search->arrangement->position;
    for (int k = first; k <= last; k++) {
        for (int e = graph->start[order[k]]; e < graph->start[order[k] + 1]; e++)
            search->link[position[graph->to[e]]] += graph->weight[e];
    }
}

/* Zeroes `link` at the positions that the segment vacates or passes. */
static void move_segment(SpreadInsertionSearch *search, int first, int last, int shift)
{
    int count = last - first + 1, nodes[MAX_SEGMENT_NODES];
    memcpy(nodes, search->arrangement->order + first, sizeof(int) * count);
    memset(search->link + first, 0, sizeof(float) * count);
    for (int k = last + 1; k <= last + shift; k++)
        shift_node(search, k, k - count);
    for (int k = first - 1; k >= first + shift; k--)
        shift_node(search, k, k + count);
    memcpy(search->arrangement->order + first + shift, nodes, sizeof(int) * count);
    spread_insertion_search_update(search, first + shift, last + shift);
}

/* Zeroes `link`, and returns the change in cost that reversing the segment would cause. */
static double unlink_segment(SpreadInsertionSearch *search, int first, int last, double volume)
{
    const SpreadCsr *graph = search->arrangement->graph;
    const int *order = search->arrangement->order, *position = search->arrangement->position;
    double change = 0, left = 0;
    for (int k = first; k <= last; k++) {
        float outward = 0;
        for (int e = graph->start[order[k]]; e < graph->start[order[k] + 1]; e++) {
            int other = position[graph->to[e]];
            search->link[other] = 0;
            outward += graph->weight[e] * (float)((other > last) - (other < first));
        }
        change -= outward * (volume - 2 * left - search->volume[k]);
        left += search->volume[k];
    }
    return change;
}

static void reinsert_segment(SpreadInsertionSearch *search, int first, int last)
{
    float volume = 0, balance = 0;
    for (int k = first; k <= last; k++) {
        volume += search->volume[k];
        balance += search->balance[k];
    }
    link_segment(search, first, last);
    int target = spread_insertion_search_choose(search, first, last, volume, balance).position;
    int shift = target - (target > last ? last : first);
    if (shift != 0)
        move_segment(search, first, last, shift);

    double reversal_cost = unlink_segment(search, first + shift, last + shift, volume);
    /* A reversal that leaves the cost unchanged would only take time. */
    if (reversal_cost != 0 &&
        reversal_cost < search->temperature * spread_trial_exponential(search->trial)) {
        spread_reverse_range(search->arrangement->order, first + shift, last + shift);
        spread_insertion_search_update(search, first + shift, last + shift);
    }
}

/* The position from `first` to `last` that is followed by the minimum cut. */
static int minimum_cut(const SpreadInsertionSearch *search, int first, int last)
{
    float cut = 0, min = 0;
    int best = first;
    for (int k = first + 1; k <= last; k++) {
        cut += search->balance[k];
        best = cut < min ? k : best;
        min = MIN(cut, min);
    }
    return best;
}

/* Splits the order at small cuts into segments of about `length` nodes, and reinserts each. */
static void sweep_segments(const SpreadInsertionSearch *search, int length)
{
    SpreadInsertionSearch wide = *search;
    wide.range = MAX(search->range, SEGMENT_RANGE * length);
    wide.margin = search->margin * (float)length;
    for (int first = 0, end = search->arrangement->graph->n - 1; first < end;) {
        int earliest = first + 1 + spread_random_below(&search->trial->random, length);
        int last = minimum_cut(search, MIN(earliest, end), MIN(earliest + length, end));
        reinsert_segment(&wide, first, last);
        first = last + 1;
    }
}

static gboolean continues(const SpreadInsertionSearch *search)
{
    return spread_trial_continues(search->trial, search->arrangement->graph, 8);
}

static SpreadInsertionSearch strict_search(SpreadArrangement *arrangement,
                                           SpreadOrderingTrial *trial, int range)
{
    SpreadInsertionSearch search = spread_insertion_search_new(arrangement, trial, range);
    search.temperature = MIN_TEMPERATURE * search.node_cost;
    search.margin = STRICT_MARGIN * search.node_cost;
    return search;
}

void spread_reinsert_nodes(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, int range,
                           int max_sweeps)
{
    g_auto(SpreadInsertionSearch) search = strict_search(arrangement, trial, range);
    for (int sweep = 0; sweep < max_sweeps && continues(&search); sweep++) {
        if (sweep_nodes(&search) < NEGLIGIBLE_GAIN * search.node_cost * arrangement->graph->n)
            break;
    }
}

void spread_reinsert_segments(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, int range)
{
    g_auto(SpreadInsertionSearch) search = strict_search(arrangement, trial, range);
    for (int length = MIN(1 << N_SCALES, arrangement->graph->n / 2);
         length >= 2 && continues(&search); length /= 4)
        sweep_segments(&search, length);
}

void spread_anneal_insertions(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, int range,
                              const SpreadCoolingSchedule *cooling)
{
    g_auto(SpreadInsertionSearch) search = spread_insertion_search_new(arrangement, trial, range);
    for (int sweep = 0; sweep < cooling->n_sweeps && continues(&search); sweep++) {
        search.temperature = (float)(spread_cooling_at(cooling, sweep) * search.node_cost);
        search.margin =
            MARGIN_PER_TEMPERATURE * search.temperature + ANNEALING_MARGIN * search.node_cost;
        sweep_nodes(&search);
        if (sweep % 2 == 0)
            sweep_segments(&search, 2 << spread_random_below(&trial->random, N_SCALES));
    }
}
