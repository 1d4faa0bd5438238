#include "order/engine/line.h"

#include <string.h>

/* Up to this many nodes are sorted by insertion, and more by radix. */
#define FEW_TO_SORT 48
/* Wishes are told apart to this many bits finer than their even spacing. */
#define FINE_BITS 9
#define MAX_DIGIT_BITS 11
/* A tabulated cost stops here, so that sums of them stay finite. */
#define MAX_COST 1e250

SpreadLine *spread_line_new(const SpreadCsr *graph, const double *volume, int power,
                            const int *order)
{
    SpreadLine *line = g_new(SpreadLine, 1);
    *line = (SpreadLine){
        .graph = graph,
        .volume = volume,
        .power = power,
        .order = g_new(int, graph->n),
        .place = g_new(int, graph->n),
        .x = g_new(double, graph->n),
        .keys = g_new(guint64, 2 * (gsize)graph->n),
    };
    for (int k = 0; k < graph->n; k++)
        line->order[k] = order ? order[k] : k;
    spread_line_pack(line, 0, graph->n, 0);
    return line;
}

void spread_line_free(SpreadLine *line)
{
    g_free(line->length_cost);
    g_free(line->order);
    g_free(line->place);
    g_free(line->x);
    g_free(line->keys);
    g_free(line);
}

void spread_line_pack(SpreadLine *line, int first, int count, double left)
{
    for (int k = first; k < first + count; k++) {
        int node = line->order[k];
        double volume = spread_line_volume(line, node);
        line->place[node] = k;
        line->x[node] = left + volume / 2;
        left += volume;
    }
}

void spread_line_put(SpreadLine *line, int first, int count, const int *nodes)
{
    double left = spread_line_left_edge(line, first);
    memcpy(line->order + first, nodes, sizeof(int) * count);
    spread_line_pack(line, first, count, left);
}

static void sort_by_insertion(int *nodes, int count, const double *wish)
{
    for (int k = 1; k < count; k++) {
        int node = nodes[k], slot = k;
        for (; slot > 0 && wish[nodes[slot - 1]] > wish[node]; slot--)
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

/* A key holds a rounded wish above its node. */
static void sort_by_radix(int *nodes, int count, const double *wish, guint64 *keys)
{
    double least = INFINITY, most = -INFINITY;
    for (int k = 0; k < count; k++) {
        least = MIN(least, wish[nodes[k]]);
        most = MAX(most, wish[nodes[k]]);
    }
    int bits = MIN((int)g_bit_storage(count) + FINE_BITS, 32);
    int n_digits = (bits - 1) / MAX_DIGIT_BITS + 1, digit_bits = (bits - 1) / n_digits + 1;
    double scale = (ldexp(1, bits) - 1) / MAX(most - least, 1e-9);
    for (int k = 0; k < count; k++)
        keys[k] = (guint64)(gint64)((wish[nodes[k]] - least) * scale) << 32 | (guint32)nodes[k];

    guint64 *buffer[] = {keys, keys + count};
    for (int d = 0; d < n_digits; d++)
        sort_by_digit(buffer[d % 2], buffer[1 - d % 2], count, 32 + d * digit_bits, digit_bits);
    for (int k = 0; k < count; k++)
        nodes[k] = (int)(guint32)buffer[n_digits % 2][k];
}

void spread_line_sort(SpreadLine *line, int first, int count, const double *wish)
{
    double left = first > 0 ? spread_line_left_edge(line, first) : 0;
    if (count <= FEW_TO_SORT)
        sort_by_insertion(line->order + first, count, wish);
    else
        sort_by_radix(line->order + first, count, wish, line->keys);
    spread_line_pack(line, first, count, left);
}

void spread_line_tabulate(SpreadLine *line, double power, double unit)
{
    line->length_cost = g_renew(double, line->length_cost, line->graph->n);
    double cost = 0;
    for (int length = 0; length < line->graph->n; length++) {
        if (cost < MAX_COST)
            cost = power == (int)power ? spread_whole_power(length / unit, (int)power)
                                       : pow(length / unit, power);
        line->length_cost[length] = MIN(cost, MAX_COST);
    }
}

void spread_line_copy_costs(SpreadLine *line, const SpreadLine *model)
{
    g_free(line->length_cost);
    line->length_cost = g_memdup2(model->length_cost, sizeof(double) * line->graph->n);
}

double spread_line_window_cost(const SpreadLine *line, int first, int count)
{
    const SpreadCsr *graph = line->graph;
    double twice = 0;
    for (int k = 0; k < count; k++) {
        /* The whole line is read as it lies in memory. */
        int node = count == graph->n ? k : line->order[first + k];
        double sum = 0;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
            int other = graph->to[e];
            double length = fabs(line->x[node] - line->x[other]);
            double cost = line->length_cost ? line->length_cost[(int)length]
                                            : spread_whole_power(length, line->power);
            int leaves = count < graph->n && (guint)(line->place[other] - first) >= (guint)count;
            sum += graph->weight[e] * cost * (1 + leaves);
        }
        twice += sum;
    }
    return twice / 2;
}
