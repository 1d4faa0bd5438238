/* Both costs depend on each row's first column: the minimum position of its node and that node's
 * neighbours. Exchanging two nodes changes the first columns of their rows and their neighbours'
 * rows only, and only between the two positions. */
#include "order/engine/envelope.h"

#include <string.h>

typedef struct {
    int node, start;
} RowStart;

struct SpreadEnvelope {
    SpreadArrangement *arrangement;
    gboolean is_wavefront;
    double sum;
    int *start;        /* by node */
    int *front;        /* by position */
    int *front_change; /* by position; zero between exchanges */
    RowStart *undo;
    int n_undo;
};

static inline int find_row_start(const SpreadArrangement *arrangement, int node)
{
    const SpreadCsr *graph = arrangement->graph;
    int start = arrangement->position[node];
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
        start = MIN(start, arrangement->position[graph->to[e]]);
    return start;
}

static inline gint64 square(gint64 value)
{
    return value * value;
}

static double cost_at(const SpreadEnvelope *envelope, int position)
{
    int width = position - envelope->start[envelope->arrangement->order[position]];
    return (double)square(envelope->is_wavefront ? envelope->front[position] : width);
}

SpreadEnvelope *spread_envelope_new(SpreadArrangement *arrangement, SpreadOrderingCost cost)
{
    int n = arrangement->graph->n;
    SpreadEnvelope *envelope = g_new(SpreadEnvelope, 1);
    *envelope = (SpreadEnvelope){
        .arrangement = arrangement,
        .is_wavefront = cost == SPREAD_COST_WAVEFRONT,
        .start = g_new(int, n),
        .front = g_new0(int, n),
        .front_change = g_new0(int, n),
        .undo = g_new(RowStart, n + 1),
    };
    for (int i = 0; i < n; i++) {
        envelope->start[i] = find_row_start(arrangement, i);
        envelope->front[envelope->start[i]]++;
    }
    for (int k = 0; k < n; k++) {
        envelope->front[k] += k > 0 ? envelope->front[k - 1] - 1 : 0;
        envelope->sum += cost_at(envelope, k);
    }
    return envelope;
}

void spread_envelope_free(SpreadEnvelope *envelope)
{
    g_free(envelope->start);
    g_free(envelope->front);
    g_free(envelope->front_change);
    g_free(envelope->undo);
    g_free(envelope);
}

double spread_envelope_sum(const SpreadEnvelope *envelope)
{
    return envelope->sum;
}

static inline void set_row_start(SpreadEnvelope *envelope, int node, int start)
{
    envelope->undo[envelope->n_undo] = (RowStart){node, envelope->start[node]};
    envelope->n_undo += start != envelope->start[node];
    envelope->start[node] = start;
}

/* Node u has just moved from position i to a later one, and v has moved to i. */
static void update_row_starts(SpreadEnvelope *envelope, int u, int v, int i)
{
    const SpreadCsr *graph = envelope->arrangement->graph;
    envelope->n_undo = 0;
    if (envelope->start[u] == i)
        set_row_start(envelope, u, find_row_start(envelope->arrangement, u));
    for (int e = graph->start[u]; e < graph->start[u + 1]; e++) {
        if (envelope->start[graph->to[e]] == i)
            set_row_start(envelope, graph->to[e],
                          find_row_start(envelope->arrangement, graph->to[e]));
    }
    set_row_start(envelope, v, MIN(envelope->start[v], i));
    for (int e = graph->start[v]; e < graph->start[v + 1]; e++)
        set_row_start(envelope, graph->to[e], MIN(envelope->start[graph->to[e]], i));
}

static gint64 change_in_widths(const SpreadEnvelope *envelope)
{
    gint64 change = 0;
    for (const RowStart *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++) {
        int position = envelope->arrangement->position[old->node];
        change += square(position - envelope->start[old->node]) - square(position - old->start);
    }
    return change;
}

/* Applies the change as well, if it is within `threshold`. */
static gint64 change_in_fronts(SpreadEnvelope *envelope, int i, int j, double threshold)
{
    if (envelope->n_undo == 0)
        return 0;
    for (const RowStart *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++) {
        envelope->front_change[old->start]--;
        envelope->front_change[envelope->start[old->node]]++;
    }
    gint64 change = 0;
    for (int k = i, growth = 0; k < j; k++) {
        growth += envelope->front_change[k];
        change += (gint64)growth * (2 * envelope->front[k] + growth);
    }
    for (int k = i, growth = 0; (double)change <= threshold && k < j; k++) {
        growth += envelope->front_change[k];
        envelope->front[k] += growth;
    }
    for (const RowStart *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++)
        envelope->front_change[old->start] = envelope->front_change[envelope->start[old->node]] = 0;
    return change;
}

gboolean spread_envelope_try(SpreadEnvelope *envelope, int i, int j, double threshold)
{
    SpreadArrangement *arrangement = envelope->arrangement;
    int u = arrangement->order[i], v = arrangement->order[j];
    gint64 exchanged_rows = 2 * (gint64)(j - i) * (envelope->start[v] - envelope->start[u]);
    spread_arrangement_exchange(arrangement, i, j);
    update_row_starts(envelope, u, v, i);
    double change = (double)(envelope->is_wavefront ? change_in_fronts(envelope, i, j, threshold)
                                                    : exchanged_rows + change_in_widths(envelope));
    if (change <= threshold) {
        envelope->sum += change;
        return TRUE;
    }
    spread_arrangement_exchange(arrangement, i, j);
    for (const RowStart *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++)
        envelope->start[old->node] = old->start;
    return FALSE;
}

void spread_envelope_merge(SpreadArrangement *arrangement, SpreadOrderingCost cost,
                           const int *other)
{
    int n = arrangement->graph->n;
    g_autoptr(SpreadArrangement) second =
        spread_arrangement_new(arrangement->graph, NULL, 1, other);
    g_autoptr(SpreadEnvelope) ours = spread_envelope_new(arrangement, cost);
    g_autoptr(SpreadEnvelope) theirs = spread_envelope_new(second, cost);
    g_autofree int *merged = g_new(int, n);
    double gain = 0;
    for (int k = 0, first = 0, furthest = 0; k < n; k++) {
        gain += cost_at(ours, k) - cost_at(theirs, k);
        furthest = MAX(furthest, arrangement->position[other[k]]);
        if (furthest > k)
            continue;
        memcpy(merged + first, (gain > 0 ? other : arrangement->order) + first,
               sizeof(int) * (k + 1 - first));
        first = k + 1;
        gain = 0;
    }
    /* A row may extend into the previous block, so the workbound's gains need not be additive. */
    spread_arrangement_set_order(second, merged);
    g_autoptr(SpreadEnvelope) combined = spread_envelope_new(second, cost);
    if (combined->sum <= MIN(ours->sum, theirs->sum))
        spread_arrangement_set_order(arrangement, merged);
    else if (theirs->sum < ours->sum)
        spread_arrangement_set_order(arrangement, other);
}
