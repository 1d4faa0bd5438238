/* The costs of Safro, "Multilevel algorithms for combinatorial optimization problems", chapter 4,
 * each in O(nodes + edges). A graph without nodes costs nothing. */
#include "order/costs.h"

#include "numeric/cholesky.h"

#include <glib/gi18n.h>
#include <math.h>

static const SpreadCostInfo cost_infos[SPREAD_N_COSTS] = {
    [SPREAD_COST_MINLA] = {"minla", N_("Total length"), N_("The sum of the edges’ lengths")},
    [SPREAD_COST_2SUM] = {"2sum", N_("2-sum"), N_("The sum of the squares of the edges’ lengths")},
    [SPREAD_COST_BANDWIDTH] = {"bandwidth", N_("Bandwidth"), N_("The length of the longest edge")},
    [SPREAD_COST_WORKBOUND] = {"workbound", N_("Workbound"),
                               N_("The sum of the squares of how far each row reaches back")},
    [SPREAD_COST_WAVEFRONT] = {"wavefront", N_("Wavefront"),
                               N_("The root mean square number of rows begun but not finished")},
    [SPREAD_COST_FILL] = {"fill", N_("Cholesky fill"),
                          N_("The number of entries in the Cholesky factor")},
};

const SpreadCostInfo *spread_cost_info(SpreadCost cost)
{
    return &cost_infos[cost];
}

static int *find_places(int n, const int *order)
{
    int *place = g_new(int, MAX(n, 1));
    for (int k = 0; k < n; k++)
        place[order ? order[k] : k] = k;
    return place;
}

double spread_order_power_sum(const SpreadCsr *graph, const int *order, double power)
{
    g_autofree int *place = find_places(graph->n, order);
    double sum = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++) {
            double length = MAX(place[i] - place[graph->to[e]], 0);
            sum += graph->weight[e] * (power == 1   ? length
                                       : power == 2 ? length * length
                                                    : pow(length, power));
        }
    }
    return sum;
}

/* For each place, how far before it the first neighbour of its node lies. */
static int *find_reaches(const SpreadCsr *graph, const int *order)
{
    g_autofree int *place = find_places(graph->n, order);
    int *reach = g_new0(int, MAX(graph->n, 1));
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++)
            reach[place[i]] = MAX(reach[place[i]], place[i] - place[graph->to[e]]);
    }
    return reach;
}

static double wavefront(const int *reach, int n)
{
    g_autofree int *begun = g_new0(int, MAX(n, 1));
    for (int k = 0; k < n; k++)
        begun[k - reach[k]]++;
    double front = 0, sum = 0;
    for (int k = 0; k < n; k++) {
        front += begun[k];
        sum += front * front;
        front--;
    }
    return sqrt(sum / MAX(n, 1));
}

static double envelope_cost(SpreadCost cost, const SpreadCsr *graph, const int *order)
{
    g_autofree int *reach = find_reaches(graph, order);
    if (cost == SPREAD_COST_WAVEFRONT)
        return wavefront(reach, graph->n);
    double longest = 0, sum = 0;
    for (int k = 0; k < graph->n; k++) {
        longest = MAX(longest, reach[k]);
        sum += (double)reach[k] * reach[k];
    }
    return cost == SPREAD_COST_BANDWIDTH ? longest : sum;
}

static double fill(const SpreadCsr *graph, const int *order)
{
    if (graph->n == 0)
        return 0;
    /* Given no order, CHOLMOD would choose its own. */
    g_autofree int *identity = order ? NULL : find_places(graph->n, NULL);
    SpreadCholeskyCost cost;
    return spread_cholesky_predict(graph, order ? order : identity, &cost, NULL) ? cost.fill : NAN;
}

double spread_order_cost(SpreadCost cost, const SpreadCsr *graph, const int *order)
{
    switch (cost) {
    case SPREAD_COST_MINLA:
        return spread_order_power_sum(graph, order, 1);
    case SPREAD_COST_2SUM:
        return spread_order_power_sum(graph, order, 2);
    case SPREAD_COST_FILL:
        return fill(graph, order);
    default:
        return envelope_cost(cost, graph, order);
    }
}
