/* Initialisation and relaxation from section 4.3.3 of Safro's thesis, each in O(edges). Nodes move
 * as points, and are then sorted to give them their volumes again.
 *
 * For the power 1 the thesis moves a node to the median of its neighbours. Here it takes a step of
 * Weiszfeld's iteration towards it, which needs no sorting, and does not pile nodes on one another.
 * The same formula is the mean for the power 2 and Newton's step for higher ones. */
#include "order/engine/relax.h"

#include <float.h>

/* A step is short where many neighbours hold a node, and no other move carries it far. So a node
 * with this many times the mean degree takes enough steps to reach the middle of a star. */
#define HUB_DEGREE 8
#define HUB_STEPS 32

/* Neighbours that have no position yet are at NAN. */
static inline double best_position(const SpreadLine *line, int node, double from)
{
    const SpreadCsr *graph = line->graph;
    double pull = 0, stiffness = DBL_MIN, blur = spread_line_volume(line, node);
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        double offset = line->x[graph->to[e]] - from;
        if (isnan(offset))
            continue;
        double weight = line->power == 1
                            ? graph->weight[e] / (fabs(offset) + blur)
                            : graph->weight[e] * spread_whole_power(fabs(offset), line->power - 2);
        pull += weight * offset;
        stiffness += weight;
    }
    return from + pull / (stiffness * MAX(line->power - 1, 1));
}

/* The share of the node's weight that goes to placed neighbours, and their mean position. */
static double share_placed(const SpreadLine *line, int node, double *mean)
{
    const SpreadCsr *graph = line->graph;
    double all = 0, placed = 0, sum = 0;
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        double x = line->x[graph->to[e]];
        all += graph->weight[e];
        placed += isnan(x) ? 0 : graph->weight[e];
        sum += isnan(x) ? 0 : graph->weight[e] * x;
    }
    *mean = placed > 0 ? sum / placed : 0;
    return placed / all;
}

void spread_initialise_by_energy(SpreadLine *line, const SpreadLevel *level,
                                 const SpreadLine *coarse)
{
    int n = line->graph->n;
    for (int i = 0; i < n; i++)
        line->x[i] = level->is_seed[i] ? coarse->x[level->parent[level->parent_start[i]]] : NAN;
    /* The best anchored go first. */
    static const double least_shares[] = {0.75, 0.5, 0};
    for (guint pass = 0; pass < G_N_ELEMENTS(least_shares); pass++) {
        for (int i = 0; i < n; i++) {
            double mean;
            if (isnan(line->x[i]) && share_placed(line, i, &mean) >= least_shares[pass])
                line->x[i] = best_position(line, i, mean);
        }
    }
    spread_line_sort(line, 0, n, line->x);
}

void spread_relax(SpreadLine *line, const guint8 *fixed)
{
    int n = line->graph->n;
    double hub_degree = (double)HUB_DEGREE * line->graph->start[n] / n;
    for (int i = 0; i < n; i++) {
        if (fixed && fixed[i])
            continue;
        gboolean is_slow = line->power != 2 && spread_csr_degree(line->graph, i) > hub_degree;
        for (int step = 0; step < (is_slow ? HUB_STEPS : 1); step++)
            line->x[i] = best_position(line, i, line->x[i]);
    }
    spread_line_sort(line, 0, n, line->x);
}
