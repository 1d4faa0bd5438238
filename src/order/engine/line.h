/* An arrangement of one level's nodes: each takes up its volume, end to end along a line. */
#pragma once

#include "core/csr.h"
#include "core/random.h"

#include <math.h>

typedef struct {
    const SpreadCsr *graph;
    const double *volume; /* NULL for all ones */
    int power;            /* an edge costs its weight × length^power */
    double *length_cost;  /* without volumes, this table may take the place of length^power */

    int *order; /* the nodes from first to last */
    int *place; /* its inverse */
    double *x;  /* each node's centre */

    guint64 *keys; /* room for sorting */
} SpreadLine;

/* The nodes start in `order`, or as they are numbered for NULL. */
SpreadLine *spread_line_new(const SpreadCsr *graph, const double *volume, int power,
                            const int *order);
void spread_line_free(SpreadLine *line);

/* Puts `nodes` at the `count` places from `first`, which must hold the same nodes now. */
void spread_line_put(SpreadLine *line, int first, int count, const int *nodes);

/* Makes `place` and `x` follow `order` again at these places, the first of which starts at `left`.
 */
void spread_line_pack(SpreadLine *line, int first, int count, double left);

/* Sorts these places by the nodes' finite `wish`, keeping the order of ties. `wish` may be `x`. */
void spread_line_sort(SpreadLine *line, int first, int count, const double *wish);

/* Tabulates (length / unit)^power for a line without volumes. */
void spread_line_tabulate(SpreadLine *line, double power, double unit);

/* Copies the table, if any, of a line of as many nodes. */
void spread_line_copy_costs(SpreadLine *line, const SpreadLine *model);

/* The cost of the edges with an end at these places. */
double spread_line_window_cost(const SpreadLine *line, int first, int count);

static inline double spread_line_cost(const SpreadLine *line)
{
    return spread_line_window_cost(line, 0, line->graph->n);
}

static inline double spread_line_volume(const SpreadLine *line, int node)
{
    return line->volume ? line->volume[node] : 1;
}

static inline double spread_line_left_edge(const SpreadLine *line, int place)
{
    return line->x[line->order[place]] - spread_line_volume(line, line->order[place]) / 2;
}

static inline double spread_whole_power(double base, int power)
{
    double result = power & 1 ? base : 1;
    while (power >>= 1) {
        base *= base;
        result *= power & 1 ? base : 1;
    }
    return result;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLine, spread_line_free)
