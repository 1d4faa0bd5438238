/* A linear arrangement of one level's nodes: adjacent intervals as long as their volumes. */
#pragma once

#include "core/csr.h"

#include <math.h>

typedef struct {
    const SpreadCsr *graph;
    const double *volume; /* NULL for all ones */
    int power;            /* an edge costs its weight × length^power */
    double *length_cost;  /* without volumes, this table may replace length^power */

    int *order;    /* the nodes from first to last */
    int *position; /* its inverse */
    double *x;     /* each node's centre */

    guint64 *words; /* workspace for sorting */
} SpreadArrangement;

/* The nodes start in `order`, or as they are numbered for NULL. */
SpreadArrangement *spread_arrangement_new(const SpreadCsr *graph, const double *volume, int power,
                                          const int *order);
void spread_arrangement_free(SpreadArrangement *arrangement);

/* Stores `nodes` at the `count` positions from `first`, which must now contain the same set. */
void spread_arrangement_set_range(SpreadArrangement *arrangement, int first, int count,
                                  const int *nodes);

/* Recomputes `position` and `x` from `order` in this range, which starts at coordinate `left`. */
void spread_arrangement_pack(SpreadArrangement *arrangement, int first, int count, double left);

/* Stable sort of this range by the nodes' finite `sort_key`, which may be `x`. */
void spread_arrangement_sort_range(SpreadArrangement *arrangement, int first, int count,
                                   const double *sort_key);

/* Tabulates (length / unit)^power for an arrangement without volumes. */
void spread_arrangement_tabulate(SpreadArrangement *arrangement, double power, double unit);

/* Copies the table, if any, of an arrangement of the same size. */
void spread_arrangement_copy_costs(SpreadArrangement *arrangement, const SpreadArrangement *source);

/* The cost of the edges with an end in this range. */
double spread_arrangement_range_cost(const SpreadArrangement *arrangement, int first, int count);

static inline void spread_arrangement_set_order(SpreadArrangement *arrangement, const int *order)
{
    spread_arrangement_set_range(arrangement, 0, arrangement->graph->n, order);
}

static inline void spread_arrangement_sort(SpreadArrangement *arrangement, const double *sort_key)
{
    spread_arrangement_sort_range(arrangement, 0, arrangement->graph->n, sort_key);
}

static inline double spread_arrangement_cost(const SpreadArrangement *arrangement)
{
    return spread_arrangement_range_cost(arrangement, 0, arrangement->graph->n);
}

static inline double spread_arrangement_volume(const SpreadArrangement *arrangement, int node)
{
    return arrangement->volume ? arrangement->volume[node] : 1;
}

static inline double spread_arrangement_left_edge(const SpreadArrangement *arrangement,
                                                  int position)
{
    return arrangement->x[arrangement->order[position]] -
           spread_arrangement_volume(arrangement, arrangement->order[position]) / 2;
}

static inline void spread_reverse_range(int *order, int first, int last)
{
    for (; first < last; first++, last--) {
        int node = order[first];
        order[first] = order[last];
        order[last] = node;
    }
}

/* Exchanges the nodes at two positions without updating `x`. */
static inline void spread_arrangement_exchange(SpreadArrangement *arrangement, int i, int j)
{
    int u = arrangement->order[i], v = arrangement->order[j];
    arrangement->order[i] = v;
    arrangement->order[j] = u;
    arrangement->position[u] = j;
    arrangement->position[v] = i;
}

static inline double spread_integer_power(double base, int power)
{
    double result = power & 1 ? base : 1;
    while (power >>= 1) {
        base *= base;
        result *= power & 1 ? base : 1;
    }
    return result;
}

static inline double spread_real_power(double base, double power)
{
    return power == (int)power ? spread_integer_power(base, (int)power) : pow(base, power);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadArrangement, spread_arrangement_free)
