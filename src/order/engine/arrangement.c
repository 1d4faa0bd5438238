#include "order/engine/arrangement.h"

#include <string.h>

/* Up to this many nodes are sorted by insertion, and more by radix. */
#define MAX_INSERTION_SORT 48
/* Sort keys are quantised to this many bits finer than their mean spacing. */
#define FINE_BITS 9
#define MAX_DIGIT_BITS 11
/* Tabulated costs saturate here, so that their sums stay finite. */
#define MAX_COST 1e250

SpreadArrangement *spread_arrangement_new(const SpreadCsr *graph, const double *volume, int power,
                                          const int *order)
{
    SpreadArrangement *arrangement = g_new(SpreadArrangement, 1);
    *arrangement = (SpreadArrangement){
        .graph = graph,
        .volume = volume,
        .power = power,
        .order = g_new(int, graph->n),
        .position = g_new(int, graph->n),
        .x = g_new(double, graph->n),
        .words = g_new(guint64, 2 * (gsize)graph->n),
    };
    for (int k = 0; k < graph->n; k++)
        arrangement->order[k] = order ? order[k] : k;
    spread_arrangement_pack(arrangement, 0, graph->n, 0);
    return arrangement;
}

void spread_arrangement_free(SpreadArrangement *arrangement)
{
    g_free(arrangement->length_cost);
    g_free(arrangement->order);
    g_free(arrangement->position);
    g_free(arrangement->x);
    g_free(arrangement->words);
    g_free(arrangement);
}

void spread_arrangement_pack(SpreadArrangement *arrangement, int first, int count, double left)
{
    for (int k = first; k < first + count; k++) {
        int node = arrangement->order[k];
        double volume = spread_arrangement_volume(arrangement, node);
        arrangement->position[node] = k;
        arrangement->x[node] = left + volume / 2;
        left += volume;
    }
}

void spread_arrangement_set_range(SpreadArrangement *arrangement, int first, int count,
                                  const int *nodes)
{
    double left = spread_arrangement_left_edge(arrangement, first);
    memcpy(arrangement->order + first, nodes, sizeof(int) * count);
    spread_arrangement_pack(arrangement, first, count, left);
}

static void sort_by_insertion(int *nodes, int count, const double *sort_key)
{
    for (int k = 1; k < count; k++) {
        int node = nodes[k], slot = k;
        for (; slot > 0 && sort_key[nodes[slot - 1]] > sort_key[node]; slot--)
            nodes[slot] = nodes[slot - 1];
        nodes[slot] = node;
    }
}

static void sort_by_digit(const guint64 *from, guint64 *to, int count, int shift, int bits)
{
    int start[(1 << MAX_DIGIT_BITS) + 1];
    guint64 mask = (1U << bits) - 1;
    memset(start, 0, sizeof(int) * (mask + 2));
    for (int k = 0; k < count; k++)
        start[(from[k] >> shift & mask) + 1]++;
    for (guint64 digit = 0; digit < mask; digit++)
        start[digit + 1] += start[digit];
    for (int k = 0; k < count; k++)
        to[start[from[k] >> shift & mask]++] = from[k];
}

/* Each word has a quantised sort key in its high half and the node in its low half. */
static void sort_by_radix(int *nodes, int count, const double *sort_key, guint64 *words)
{
    double min = INFINITY, max = -INFINITY;
    for (int k = 0; k < count; k++) {
        min = MIN(min, sort_key[nodes[k]]);
        max = MAX(max, sort_key[nodes[k]]);
    }
    int bits = MIN((int)g_bit_storage(count) + FINE_BITS, 32);
    int n_digits = (bits - 1) / MAX_DIGIT_BITS + 1, digit_bits = (bits - 1) / n_digits + 1;
    double scale = (ldexp(1, bits) - 1) / MAX(max - min, 1e-9);
    for (int k = 0; k < count; k++)
        words[k] = (guint64)(gint64)((sort_key[nodes[k]] - min) * scale) << 32 | (guint32)nodes[k];

    guint64 *buffer[] = {words, words + count};
    for (int d = 0; d < n_digits; d++)
        sort_by_digit(buffer[d % 2], buffer[1 - d % 2], count, 32 + d * digit_bits, digit_bits);
    for (int k = 0; k < count; k++)
        nodes[k] = (int)(guint32)buffer[n_digits % 2][k];
}

void spread_arrangement_sort_range(SpreadArrangement *arrangement, int first, int count,
                                   const double *sort_key)
{
    double left = first > 0 ? spread_arrangement_left_edge(arrangement, first) : 0;
    if (count <= MAX_INSERTION_SORT)
        sort_by_insertion(arrangement->order + first, count, sort_key);
    else
        sort_by_radix(arrangement->order + first, count, sort_key, arrangement->words);
    spread_arrangement_pack(arrangement, first, count, left);
}

void spread_arrangement_tabulate(SpreadArrangement *arrangement, double power, double unit)
{
    arrangement->length_cost = g_renew(double, arrangement->length_cost, arrangement->graph->n);
    double cost = 0;
    for (int length = 0; length < arrangement->graph->n; length++) {
        if (cost < MAX_COST)
            cost = spread_real_power(length / unit, power);
        arrangement->length_cost[length] = MIN(cost, MAX_COST);
    }
}

void spread_arrangement_copy_costs(SpreadArrangement *arrangement, const SpreadArrangement *source)
{
    g_free(arrangement->length_cost);
    arrangement->length_cost =
        g_memdup2(source->length_cost, sizeof(double) * arrangement->graph->n);
}

double spread_arrangement_range_cost(const SpreadArrangement *arrangement, int first, int count)
{
    const SpreadCsr *graph = arrangement->graph;
    double twice = 0;
    for (int k = 0; k < count; k++) {
        /* For the whole arrangement, visit the nodes in memory order. */
        int node = count == graph->n ? k : arrangement->order[first + k];
        double sum = 0;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
            int other = graph->to[e];
            double length = fabs(arrangement->x[node] - arrangement->x[other]);
            double cost = arrangement->length_cost
                              ? arrangement->length_cost[(int)length]
                              : spread_integer_power(length, arrangement->power);
            int is_external =
                count < graph->n && (guint)(arrangement->position[other] - first) >= (guint)count;
            sum += graph->weight[e] * cost * (1 + is_external);
        }
        twice += sum;
    }
    return twice / 2;
}
