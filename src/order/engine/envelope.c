/* Both costs follow from where each row begins: the first place among its node and that node's
 * neighbours. Exchanging two nodes moves the beginnings of their own and their neighbours' rows
 * only, and only between the two places. */
#include "order/engine/envelope.h"

#include <string.h>

typedef struct {
    int node, begin;
} Beginning;

struct SpreadEnvelope {
    SpreadLine *line;
    gboolean is_wavefront;
    double sum;
    int *begin;       /* by node */
    int *front;       /* by place */
    int *newly_begun; /* by place; zero between exchanges */
    Beginning *undo;
    int n_undo;
};

static inline int find_beginning(const SpreadLine *line, int node)
{
    int begin = line->place[node];
    for (int e = line->graph->start[node]; e < line->graph->start[node + 1]; e++)
        begin = MIN(begin, line->place[line->graph->to[e]]);
    return begin;
}

static inline gint64 square(gint64 value)
{
    return value * value;
}

static double cost_at(const SpreadEnvelope *envelope, int place)
{
    int reach = place - envelope->begin[envelope->line->order[place]];
    return (double)square(envelope->is_wavefront ? envelope->front[place] : reach);
}

SpreadEnvelope *spread_envelope_new(SpreadLine *line, SpreadCost cost)
{
    int n = line->graph->n;
    SpreadEnvelope *envelope = g_new(SpreadEnvelope, 1);
    *envelope = (SpreadEnvelope){
        .line = line,
        .is_wavefront = cost == SPREAD_COST_WAVEFRONT,
        .begin = g_new(int, n),
        .front = g_new0(int, n),
        .newly_begun = g_new0(int, n),
        .undo = g_new(Beginning, n + 1),
    };
    for (int i = 0; i < n; i++) {
        envelope->begin[i] = find_beginning(line, i);
        envelope->front[envelope->begin[i]]++;
    }
    for (int k = 0; k < n; k++) {
        envelope->front[k] += k > 0 ? envelope->front[k - 1] - 1 : 0;
        envelope->sum += cost_at(envelope, k);
    }
    return envelope;
}

void spread_envelope_free(SpreadEnvelope *envelope)
{
    g_free(envelope->begin);
    g_free(envelope->front);
    g_free(envelope->newly_begun);
    g_free(envelope->undo);
    g_free(envelope);
}

double spread_envelope_sum(const SpreadEnvelope *envelope)
{
    return envelope->sum;
}

static inline void begin_at(SpreadEnvelope *envelope, int node, int begin)
{
    envelope->undo[envelope->n_undo] = (Beginning){node, envelope->begin[node]};
    envelope->n_undo += begin != envelope->begin[node];
    envelope->begin[node] = begin;
}

/* Node u has just left place i for a later one, and v has come to it. */
static void move_beginnings(SpreadEnvelope *envelope, int u, int v, int i)
{
    const SpreadCsr *graph = envelope->line->graph;
    envelope->n_undo = 0;
    if (envelope->begin[u] == i)
        begin_at(envelope, u, find_beginning(envelope->line, u));
    for (int e = graph->start[u]; e < graph->start[u + 1]; e++) {
        if (envelope->begin[graph->to[e]] == i)
            begin_at(envelope, graph->to[e], find_beginning(envelope->line, graph->to[e]));
    }
    begin_at(envelope, v, MIN(envelope->begin[v], i));
    for (int e = graph->start[v]; e < graph->start[v + 1]; e++)
        begin_at(envelope, graph->to[e], MIN(envelope->begin[graph->to[e]], i));
}

static gint64 change_in_reaches(const SpreadEnvelope *envelope)
{
    gint64 change = 0;
    for (const Beginning *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++) {
        int place = envelope->line->place[old->node];
        change += square(place - envelope->begin[old->node]) - square(place - old->begin);
    }
    return change;
}

/* Applies the change as well, if it is within `allowance`. */
static gint64 change_in_fronts(SpreadEnvelope *envelope, int i, int j, double allowance)
{
    if (envelope->n_undo == 0)
        return 0;
    for (const Beginning *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++) {
        envelope->newly_begun[old->begin]--;
        envelope->newly_begun[envelope->begin[old->node]]++;
    }
    gint64 change = 0;
    for (int k = i, growth = 0; k < j; k++) {
        growth += envelope->newly_begun[k];
        change += (gint64)growth * (2 * envelope->front[k] + growth);
    }
    for (int k = i, growth = 0; (double)change <= allowance && k < j; k++) {
        growth += envelope->newly_begun[k];
        envelope->front[k] += growth;
    }
    for (const Beginning *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++)
        envelope->newly_begun[old->begin] = envelope->newly_begun[envelope->begin[old->node]] = 0;
    return change;
}

gboolean spread_envelope_try(SpreadEnvelope *envelope, int i, int j, double allowance)
{
    SpreadLine *line = envelope->line;
    int u = line->order[i], v = line->order[j];
    gint64 own_rows = 2 * (gint64)(j - i) * (envelope->begin[v] - envelope->begin[u]);
    line->place[u] = j;
    line->place[v] = i;
    move_beginnings(envelope, u, v, i);
    double change = (double)(envelope->is_wavefront ? change_in_fronts(envelope, i, j, allowance)
                                                    : own_rows + change_in_reaches(envelope));
    if (change <= allowance) {
        line->order[i] = v;
        line->order[j] = u;
        envelope->sum += change;
        return TRUE;
    }
    line->place[u] = i;
    line->place[v] = j;
    for (const Beginning *old = envelope->undo; old < envelope->undo + envelope->n_undo; old++)
        envelope->begin[old->node] = old->begin;
    return FALSE;
}

static double sum_for(const SpreadCsr *graph, SpreadCost cost, const int *order)
{
    g_autoptr(SpreadLine) line = spread_line_new(graph, NULL, 1, order);
    g_autoptr(SpreadEnvelope) envelope = spread_envelope_new(line, cost);
    return envelope->sum;
}

void spread_envelope_merge(SpreadLine *line, SpreadCost cost, const int *other)
{
    int n = line->graph->n;
    g_autoptr(SpreadLine) rival = spread_line_new(line->graph, NULL, 1, other);
    g_autoptr(SpreadEnvelope) ours = spread_envelope_new(line, cost);
    g_autoptr(SpreadEnvelope) theirs = spread_envelope_new(rival, cost);
    g_autofree int *merged = g_new(int, n);
    double gain = 0;
    for (int k = 0, first = 0, furthest = 0; k < n; k++) {
        gain += cost_at(ours, k) - cost_at(theirs, k);
        furthest = MAX(furthest, line->place[other[k]]);
        if (furthest > k)
            continue;
        memcpy(merged + first, (gain > 0 ? other : line->order) + first,
               sizeof(int) * (k + 1 - first));
        first = k + 1;
        gain = 0;
    }
    /* A row may reach back into the stretch before, so the workbound's gains need not add up. */
    if (sum_for(line->graph, cost, merged) <= MIN(ours->sum, theirs->sum))
        spread_line_put(line, 0, n, merged);
    else if (theirs->sum < ours->sum)
        spread_line_put(line, 0, n, other);
}
