/* Branch and bound from left to right: every cost grows as nodes are appended to a prefix, so a
 * prefix that costs as much as the best arrangement is pruned. */
#include "order/engine/exact.h"

#include <string.h>

typedef struct {
    const SpreadArrangement *arrangement;
    const SpreadObjective *objective;
    int n;
    double weight[SPREAD_EXACT_SIZE][SPREAD_EXACT_SIZE];
    guint neighbours[SPREAD_EXACT_SIZE];

    int order[SPREAD_EXACT_SIZE], best_order[SPREAD_EXACT_SIZE];
    double x[SPREAD_EXACT_SIZE]; /* by node */
    double best_cost;
} Search;

static double cost_of_earlier_edges(const Search *search, int position)
{
    double sum = 0;
    for (int k = 0, node = search->order[position]; k < position; k++) {
        int end = search->order[k];
        if (search->weight[node][end] > 0)
            sum += search->weight[node][end] *
                   spread_real_power(search->x[node] - search->x[end], search->objective->power);
    }
    return sum;
}

static double row_width(const Search *search, int position)
{
    int k = 0;
    while (k < position && search->weight[search->order[position]][search->order[k]] == 0)
        k++;
    return position - k;
}

static double front(const Search *search, int position)
{
    guint active = 0;
    for (int k = 0; k <= position; k++)
        active |= search->neighbours[search->order[k]] | 1U << search->order[k];
    return __builtin_popcount(active) - position;
}

static double cost_with(const Search *search, int position, double cost_before)
{
    switch (search->objective->cost) {
    case SPREAD_COST_BANDWIDTH:
        return fmax(cost_before, row_width(search, position));
    case SPREAD_COST_WORKBOUND:
        return cost_before + spread_integer_power(row_width(search, position), 2);
    case SPREAD_COST_WAVEFRONT:
        return cost_before + spread_integer_power(front(search, position), 2);
    default:
        return cost_before + cost_of_earlier_edges(search, position);
    }
}

/* A lower bound on what the edges of the unplaced nodes add to a sum: none can end before `left`,
 * or be shorter than the volumes of its ends allow. */
static double lower_bound(const Search *search, guint unplaced, double left)
{
    const SpreadObjective *objective = search->objective;
    if (!spread_cost_is_sum(objective->cost))
        return 0;
    double sum = 0;
    for (guint rest = unplaced; rest; rest &= rest - 1) {
        int node = __builtin_ctz(rest);
        double half = spread_arrangement_volume(search->arrangement, node) / 2;
        for (guint ends = search->neighbours[node] & ~rest; ends; ends &= ends - 1) {
            int end = __builtin_ctz(ends);
            double gap = unplaced >> end & 1
                             ? spread_arrangement_volume(search->arrangement, end) / 2
                             : left - search->x[end];
            sum += search->weight[node][end] * spread_real_power(gap + half, objective->power);
        }
    }
    return sum;
}

static void extend(Search *search, int position, guint unplaced, double left, double cost)
{
    if (cost + lower_bound(search, unplaced, left) >= search->best_cost)
        return;
    if (position == search->n) {
        search->best_cost = cost;
        memcpy(search->best_order, search->order, sizeof search->order);
        return;
    }
    for (guint rest = unplaced; rest; rest &= rest - 1) {
        int node = search->order[position] = __builtin_ctz(rest);
        double volume = spread_arrangement_volume(search->arrangement, node);
        search->x[node] = left + volume / 2;
        extend(search, position + 1, unplaced & ~(1U << node), left + volume,
               cost_with(search, position, cost));
    }
}

void spread_arrange_exactly(SpreadArrangement *arrangement, const SpreadObjective *objective)
{
    const SpreadCsr *graph = arrangement->graph;
    g_assert(graph->n <= SPREAD_EXACT_SIZE);
    Search search = {
        .arrangement = arrangement, .objective = objective, .n = graph->n, .best_cost = INFINITY};
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++) {
            search.weight[i][graph->to[e]] = graph->weight[e];
            search.neighbours[i] |= 1U << graph->to[e];
        }
    }
    extend(&search, 0, (1U << graph->n) - 1, 0, 0);
    spread_arrangement_set_order(arrangement, search.best_order);
}
