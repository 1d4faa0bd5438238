/* The costs of Safro, "Multilevel algorithms for combinatorial optimization problems", chapter 4,
 * each in O(nodes + edges). All are 0 for a graph without nodes. */
#include "order/costs.h"

#include "analysis/components.h"
#include "core/buckets.h"
#include "numeric/cholesky.h"
#include "numeric/eigen.h"

#include <glib/gi18n.h>
#include <math.h>

/* A computed eigenvalue is slightly too high, which would show where the bound is attained. */
#define EIGENVALUE_ERROR 1e-6

static const SpreadOrderingCostInfo cost_infos[SPREAD_N_COSTS] = {
    [SPREAD_COST_MINLA] = {"minla", N_("Total length"), N_("The sum of the edges’ lengths")},
    [SPREAD_COST_2SUM] = {"2sum", N_("2-sum"), N_("The sum of the squares of the edges’ lengths")},
    [SPREAD_COST_BANDWIDTH] = {"bandwidth", N_("Bandwidth"), N_("The length of the longest edge")},
    [SPREAD_COST_WORKBOUND] = {"workbound", N_("Workbound"),
                               N_("The sum of the squared row widths")},
    [SPREAD_COST_WAVEFRONT] = {"wavefront", N_("Wavefront"),
                               N_("The root mean square number of active rows")},
    [SPREAD_COST_FILL] = {"fill", N_("Cholesky fill"),
                          N_("The number of entries in the Cholesky factor")},
};

const SpreadOrderingCostInfo *spread_cost_info(SpreadOrderingCost cost)
{
    return &cost_infos[cost];
}

static int *invert_order(int n, const int *order)
{
    int *position = g_new(int, MAX(n, 1));
    for (int k = 0; k < n; k++)
        position[order ? order[k] : k] = k;
    return position;
}

double spread_order_power_sum(const SpreadCsr *graph, const int *order, double power)
{
    g_autofree int *position = invert_order(graph->n, order);
    double sum = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++) {
            double length = MAX(position[i] - position[graph->to[e]], 0);
            sum += graph->weight[e] * (power == 1   ? length
                                       : power == 2 ? length * length
                                                    : pow(length, power));
        }
    }
    return sum;
}

/* For each row of the permuted matrix, the distance from its first entry to the diagonal. */
static int *find_row_widths(const SpreadCsr *graph, const int *order)
{
    g_autofree int *position = invert_order(graph->n, order);
    int *width = g_new0(int, MAX(graph->n, 1));
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++)
            width[position[i]] = MAX(width[position[i]], position[i] - position[graph->to[e]]);
    }
    return width;
}

static double wavefront(const int *width, int n)
{
    g_autofree int *n_activated = g_new0(int, MAX(n, 1));
    for (int k = 0; k < n; k++)
        n_activated[k - width[k]]++;
    double front = 0, sum = 0;
    for (int k = 0; k < n; k++) {
        front += n_activated[k];
        sum += front * front;
        front--;
    }
    return sqrt(sum / MAX(n, 1));
}

static double envelope_cost(SpreadOrderingCost cost, const SpreadCsr *graph, const int *order)
{
    g_autofree int *width = find_row_widths(graph, order);
    if (cost == SPREAD_COST_WAVEFRONT)
        return wavefront(width, graph->n);
    double longest = 0, sum = 0;
    for (int k = 0; k < graph->n; k++) {
        longest = MAX(longest, width[k]);
        sum += (double)width[k] * width[k];
    }
    return cost == SPREAD_COST_BANDWIDTH ? longest : sum;
}

static double fill(const SpreadCsr *graph, const int *order)
{
    if (graph->n == 0)
        return 0;
    /* Given no order, CHOLMOD would choose a fill-reducing one. */
    g_autofree int *identity = order ? NULL : invert_order(graph->n, NULL);
    SpreadCholeskyCost cost;
    return spread_cholesky_predict(graph, order ? order : identity, &cost, NULL) ? cost.fill : NAN;
}

double spread_order_cost(SpreadOrderingCost cost, const SpreadCsr *graph, const int *order)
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

/* George and Pothen's bound, which the thesis lists in Table 3.2. The centred positions x have
 * |x|² = n(n² - 1)/12, and their 2-sum is xᵀLx ≥ λ₂|x|². */
static double connected_lower_bound(const SpreadCsr *graph, GCancellable *cancellable)
{
    SpreadEigenOptions options = {.n_vectors = 1, .seed = 1, .cancellable = cancellable};
    g_autofree double *vector = g_new(double, graph->n);
    double value, n = graph->n;
    if (!spread_eigen_solve(graph, &options, vector, &value, NULL))
        return NAN;
    return (1 - EIGENVALUE_ERROR) * value * n * (n * n - 1) / 12;
}

double spread_2sum_lower_bound(const SpreadCsr *graph, GCancellable *cancellable)
{
    g_autofree int *label = g_new(int, graph->n);
    int n_components = spread_connected_components(graph, label);
    g_auto(SpreadBuckets) members = spread_buckets_new(label, graph->n, n_components);
    g_autofree int *index = g_new(int, graph->n);
    double bound = 0;
    for (int c = 0; c < n_components && !isnan(bound); c++) {
        const int *nodes = members.items + members.start[c];
        int size = spread_buckets_size(&members, c);
        if (size < 2)
            continue;
        for (int k = 0; k < size; k++)
            index[nodes[k]] = k;
        g_autoptr(SpreadCsr) component = spread_csr_select(graph, nodes, size, index);
        bound += connected_lower_bound(component, cancellable);
    }
    return bound;
}
