#include "layout/placement/exchange.h"

#include "geometry/kd-tree.h"

/* The places that each node tries: about as many as surround a point. */
#define N_TRIED 6
/* Nodes change places only if their areas are within this factor. */
#define LIKE_AREA 2.0
/* A node leaves it to a partner with this many times its edges to propose the exchange, so that a
 * hub's edges are not counted again for each of its leaves. */
#define MAX_DEGREE_RATIO 8

static double edge_cost(double length)
{
    return length <= 1 ? length * length / 2 : length - 0.5;
}

/* Of the node's edges, but that to `partner`, if it stood at `place`. */
static double cost_at(const SpreadPlan *plan, int node, SpreadPoint place, int partner,
                      double spacing)
{
    const SpreadCsr *graph = plan->graph;
    double cost = 0, per_spacing = 1 / spacing;
    for (int k = graph->start[node]; k < graph->start[node + 1]; k++) {
        if (graph->to[k] != partner)
            cost += graph->weight[k] *
                    edge_cost(spread_distance(place, plan->position[graph->to[k]]) * per_spacing);
    }
    return cost;
}

double spread_plan_cost(const SpreadPlan *plan)
{
    double cost = 0, spacing = spread_plan_spacing(plan);
    for (int i = 0; i < plan->graph->n; i++)
        cost += cost_at(plan, i, plan->position[i], -1, spacing) / 2;
    return cost;
}

/* One step of Weiszfeld's method from `place` towards where the node's edges cost least. */
static SpreadPoint pulled_from(const SpreadPlan *plan, int node, SpreadPoint place, double spacing)
{
    const SpreadCsr *graph = plan->graph;
    SpreadPoint sum = {0, 0};
    double total = 0;
    for (int k = graph->start[node]; k < graph->start[node + 1]; k++) {
        SpreadPoint end = plan->position[graph->to[k]];
        double length = spread_distance(place, end),
               weight = graph->weight[k] / MAX(length, spacing);
        sum = (SpreadPoint){sum.x + weight * end.x, sum.y + weight * end.y};
        total += weight;
    }
    return total > 0 ? (SpreadPoint){sum.x / total, sum.y / total} : place;
}

void spread_plan_loosen(SpreadPlan *plan)
{
    int n = plan->graph->n;
    double spacing = spread_plan_spacing(plan);
    g_autofree SpreadPoint *before = g_memdup2(plan->position, sizeof(SpreadPoint) * n);
    SpreadPlan was = {plan->graph, plan->frame, before};
#pragma omp parallel for schedule(static) if (n >= SPREAD_MANY_NODES)
    for (int i = 0; i < n; i++) {
        if (!spread_plan_is_pinned(plan, i))
            plan->position[i] =
                spread_lerp(before[i], pulled_from(&was, i, before[i], spacing), 0.5);
    }
}

/* For each node, N_TRIED places (named after the nodes now in them), ending with -1 if fewer. */
static int *find_wanted_places(const SpreadPlan *plan, double spacing)
{
    int n = plan->graph->n;
    int *wanted = g_new(int, (gsize)n *N_TRIED);
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(plan->position, n);
#pragma omp parallel for schedule(static) if (n >= SPREAD_MANY_NODES)
    for (int k = 0; k < n; k++) {
        int i = spread_kd_tree_point(tree, k), *places = wanted + (gsize)i * N_TRIED;
        SpreadPoint target = plan->position[i];
        for (int step = 0; step < 3; step++)
            target = pulled_from(plan, i, target, spacing);
        int found = spread_kd_tree_nearest(tree, target, i, INFINITY, N_TRIED, places);
        if (found < N_TRIED)
            places[found] = -1;
    }
    return wanted;
}

static double gain_of_exchange(const SpreadPlan *plan, int a, int b, double spacing)
{
    double area_a = plan->size[a].x * plan->size[a].y, area_b = plan->size[b].x * plan->size[b].y;
    if (a == b || spread_plan_is_pinned(plan, a) || spread_plan_is_pinned(plan, b) ||
        MAX(area_a, area_b) > LIKE_AREA * MIN(area_a, area_b) ||
        spread_csr_degree(plan->graph, b) / MAX_DEGREE_RATIO > spread_csr_degree(plan->graph, a))
        return 0;
    SpreadPoint at_a = plan->position[a], at_b = plan->position[b];
    return cost_at(plan, a, at_a, b, spacing) + cost_at(plan, b, at_b, a, spacing) -
           cost_at(plan, a, at_b, b, spacing) - cost_at(plan, b, at_a, a, spacing);
}

void spread_plan_exchange(SpreadPlan *plan)
{
    int n = plan->graph->n;
    double spacing = spread_plan_spacing(plan);
    g_autofree int *wanted = find_wanted_places(plan, spacing);
    g_autofree int *tenant = g_new(int, n);
    g_autofree int *place_of = g_new(int, n);
    for (int i = 0; i < n; i++)
        tenant[i] = place_of[i] = i;

    for (int i = 0; i < n; i++) {
        const int *places = wanted + (gsize)i * N_TRIED;
        double best_gain = 0;
        int partner = i;
        for (int k = 0; k < N_TRIED && places[k] >= 0; k++) {
            double gain = gain_of_exchange(plan, i, tenant[places[k]], spacing);
            if (gain > best_gain) {
                best_gain = gain;
                partner = tenant[places[k]];
            }
        }
        SpreadPoint position = plan->position[i];
        plan->position[i] = plan->position[partner];
        plan->position[partner] = position;
        int place = place_of[i];
        place_of[i] = place_of[partner];
        place_of[partner] = place;
        tenant[place_of[i]] = i;
        tenant[place] = partner;
    }
}
