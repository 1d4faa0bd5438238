/* Branch and bound from left to right: every cost grows as nodes are added to a beginning, so a
 * beginning that costs as much as the best arrangement is not carried on. */
#include "order/engine/exact.h"

#include <string.h>

typedef struct {
    const SpreadLine *line;
    const SpreadObjective *objective;
    int n;
    double weight[SPREAD_EXACT_SIZE][SPREAD_EXACT_SIZE];
    guint neighbours[SPREAD_EXACT_SIZE];

    int order[SPREAD_EXACT_SIZE], best_order[SPREAD_EXACT_SIZE];
    double x[SPREAD_EXACT_SIZE]; /* by node */
    double best_cost;
} Search;

static double length_cost(double length, double power)
{
    return power == (int)power ? spread_whole_power(length, (int)power) : pow(length, power);
}

static double sum_of_edges_back(const Search *search, int place)
{
    double sum = 0;
    for (int k = 0, node = search->order[place]; k < place; k++) {
        int end = search->order[k];
        if (search->weight[node][end] > 0)
            sum += search->weight[node][end] *
                   length_cost(search->x[node] - search->x[end], search->objective->power);
    }
    return sum;
}

static double reach(const Search *search, int place)
{
    int k = 0;
    while (k < place && search->weight[search->order[place]][search->order[k]] == 0)
        k++;
    return place - k;
}

static double front(const Search *search, int place)
{
    guint begun = 0;
    for (int k = 0; k <= place; k++)
        begun |= search->neighbours[search->order[k]] | 1U << search->order[k];
    return __builtin_popcount(begun) - place;
}

static double cost_with(const Search *search, int place, double cost_before)
{
    switch (search->objective->cost) {
    case SPREAD_COST_BANDWIDTH:
        return fmax(cost_before, reach(search, place));
    case SPREAD_COST_WORKBOUND:
        return cost_before + spread_whole_power(reach(search, place), 2);
    case SPREAD_COST_WAVEFRONT:
        return cost_before + spread_whole_power(front(search, place), 2);
    default:
        return cost_before + sum_of_edges_back(search, place);
    }
}

/* What the edges of the unplaced nodes must add to a sum: none can end before `left`, or be shorter
 * than its two ends allow. */
static double least_to_come(const Search *search, guint unplaced, double left)
{
    const SpreadObjective *objective = search->objective;
    if (!spread_cost_is_sum(objective->cost))
        return 0;
    double sum = 0;
    for (guint rest = unplaced; rest; rest &= rest - 1) {
        int node = __builtin_ctz(rest);
        double half = spread_line_volume(search->line, node) / 2;
        for (guint ends = search->neighbours[node] & ~rest; ends; ends &= ends - 1) {
            int end = __builtin_ctz(ends);
            double gap = unplaced >> end & 1 ? spread_line_volume(search->line, end) / 2
                                             : left - search->x[end];
            sum += search->weight[node][end] * length_cost(gap + half, objective->power);
        }
    }
    return sum;
}

static void extend(Search *search, int place, guint unplaced, double left, double cost)
{
    if (cost + least_to_come(search, unplaced, left) >= search->best_cost)
        return;
    if (place == search->n) {
        search->best_cost = cost;
        memcpy(search->best_order, search->order, sizeof search->order);
        return;
    }
    for (guint rest = unplaced; rest; rest &= rest - 1) {
        int node = search->order[place] = __builtin_ctz(rest);
        double volume = spread_line_volume(search->line, node);
        search->x[node] = left + volume / 2;
        extend(search, place + 1, unplaced & ~(1U << node), left + volume,
               cost_with(search, place, cost));
    }
}

void spread_arrange_exactly(SpreadLine *line, const SpreadObjective *objective)
{
    const SpreadCsr *graph = line->graph;
    g_assert(graph->n <= SPREAD_EXACT_SIZE);
    Search search = {.line = line, .objective = objective, .n = graph->n, .best_cost = INFINITY};
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++) {
            search.weight[i][graph->to[e]] = graph->weight[e];
            search.neighbours[i] |= 1U << graph->to[e];
        }
    }
    extend(&search, 0, (1U << graph->n) - 1, 0, 0);
    spread_line_put(line, 0, graph->n, search.best_order);
}
