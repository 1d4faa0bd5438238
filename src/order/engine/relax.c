/* Initialisation and relaxation from section 4.3.3 of Safro's thesis, each in O(edges). Nodes move
 * as points, and are then sorted to give them their volumes again.
 *
 * For the power 1 the thesis moves a node to the median of its neighbours. Here it takes a step of
 * Weiszfeld's iteration towards it, which needs no sorting, and does not make nodes coincide. The
 * same formula is the mean for the power 2 and Newton's step for higher ones. */
#include "order/engine/local-search.h"

#include <float.h>

/* Steps are short for a node with many neighbours, and no other move takes it far. So a node with
 * this many times the mean degree takes enough steps to reach the middle of a star. */
#define HUB_DEGREE 8
#define HUB_STEPS 32

/* Neighbours that have no position yet are at NAN. */
static inline double best_position(const SpreadArrangement *arrangement, int node, double from)
{
    const SpreadCsr *graph = arrangement->graph;
    double force = 0, stiffness = DBL_MIN, softening = spread_arrangement_volume(arrangement, node);
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        double offset = arrangement->x[graph->to[e]] - from;
        if (isnan(offset))
            continue;
        double weight =
            arrangement->power == 1
                ? graph->weight[e] / (fabs(offset) + softening)
                : graph->weight[e] * spread_integer_power(fabs(offset), arrangement->power - 2);
        force += weight * offset;
        stiffness += weight;
    }
    return from + force / (stiffness * MAX(arrangement->power - 1, 1));
}

/* The fraction of the node's weight that goes to placed neighbours, and their mean position. */
static double fraction_placed(const SpreadArrangement *arrangement, int node, double *mean)
{
    const SpreadCsr *graph = arrangement->graph;
    double all = 0, placed = 0, sum = 0;
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
        double x = arrangement->x[graph->to[e]];
        all += graph->weight[e];
        placed += isnan(x) ? 0 : graph->weight[e];
        sum += isnan(x) ? 0 : graph->weight[e] * x;
    }
    *mean = placed > 0 ? sum / placed : 0;
    return placed / all;
}

void spread_initialise_by_energy(SpreadArrangement *arrangement, const SpreadHierarchyLevel *level,
                                 const SpreadArrangement *coarse)
{
    int n = arrangement->graph->n;
    for (int i = 0; i < n; i++)
        arrangement->x[i] =
            level->is_seed[i] ? coarse->x[level->parent[level->parent_start[i]]] : NAN;
    /* Nodes with the largest fraction of placed neighbours go first. */
    static const double min_fractions[] = {0.75, 0.5, 0};
    for (guint pass = 0; pass < G_N_ELEMENTS(min_fractions); pass++) {
        for (int i = 0; i < n; i++) {
            double mean;
            if (isnan(arrangement->x[i]) &&
                fraction_placed(arrangement, i, &mean) >= min_fractions[pass])
                arrangement->x[i] = best_position(arrangement, i, mean);
        }
    }
    spread_arrangement_sort(arrangement, arrangement->x);
}

void spread_relax(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, const guint8 *fixed,
                  int n_sweeps)
{
    const SpreadCsr *graph = arrangement->graph;
    double hub_degree = (double)HUB_DEGREE * graph->start[graph->n] / graph->n;
    for (int sweep = 0; sweep < n_sweeps && spread_trial_continues(trial, graph, 1); sweep++) {
        for (int i = 0; i < graph->n; i++) {
            if (fixed && fixed[i])
                continue;
            gboolean is_slow = arrangement->power != 2 && spread_csr_degree(graph, i) > hub_degree;
            for (int step = 0; step < (is_slow ? HUB_STEPS : 1); step++)
                arrangement->x[i] = best_position(arrangement, i, arrangement->x[i]);
        }
        spread_arrangement_sort(arrangement, arrangement->x);
    }
}
