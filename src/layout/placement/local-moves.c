/* Moves of single nodes, which a continuous displacement field cannot make. */
#include "geometry/kd-tree.h"
#include "layout/placement/stages.h"

/* The positions that each node tries: about as many as surround a point. */
#define N_CANDIDATES 6
/* Nodes are swapped only if their areas are within this factor. */
#define MAX_AREA_RATIO 2.0
/* A swap with a node of this many times the degree is proposed by that node only, so that a hub's
 * edges are not evaluated again for each of its leaves. */
#define MAX_DEGREE_RATIO 8

static double edge_cost(double length)
{
    return length <= 1 ? length * length / 2 : length - 0.5;
}

/* The cost of the node's edges, except that to `partner`, if it were at `at`. */
static double cost_at(const SpreadLayoutProblem *problem, int node, SpreadPoint at, int partner,
                      double spacing)
{
    const SpreadCsr *graph = problem->graph;
    double cost = 0, per_spacing = 1 / spacing;
    for (int k = graph->start[node]; k < graph->start[node + 1]; k++) {
        if (graph->to[k] != partner)
            cost += graph->weight[k] *
                    edge_cost(spread_distance(at, problem->position[graph->to[k]]) * per_spacing);
    }
    return cost;
}

double spread_problem_cost(const SpreadLayoutProblem *problem)
{
    double cost = 0, spacing = spread_problem_spacing(problem);
    for (int i = 0; i < problem->graph->n; i++)
        cost += cost_at(problem, i, problem->position[i], -1, spacing) / 2;
    return cost;
}

/* One step of Weiszfeld's method from `at` towards the minimum of the node's edge cost. */
static SpreadPoint weiszfeld_step(const SpreadLayoutProblem *problem, int node, SpreadPoint at,
                                  double spacing)
{
    const SpreadCsr *graph = problem->graph;
    SpreadPoint sum = {0, 0};
    double total = 0;
    for (int k = graph->start[node]; k < graph->start[node + 1]; k++) {
        SpreadPoint end = problem->position[graph->to[k]];
        double length = spread_distance(at, end), weight = graph->weight[k] / MAX(length, spacing);
        sum = (SpreadPoint){sum.x + weight * end.x, sum.y + weight * end.y};
        total += weight;
    }
    return total > 0 ? (SpreadPoint){sum.x / total, sum.y / total} : at;
}

void spread_problem_smooth(SpreadLayoutProblem *problem)
{
    int n = problem->graph->n;
    double spacing = spread_problem_spacing(problem);
    g_autofree SpreadPoint *before = g_memdup2(problem->position, sizeof(SpreadPoint) * n);
    SpreadLayoutProblem previous = {problem->graph, problem->domain, before};
#pragma omp parallel for schedule(static) if (n >= SPREAD_MIN_PARALLEL_NODES)
    for (int i = 0; i < n; i++) {
        if (!spread_problem_is_pinned(problem, i))
            problem->position[i] =
                spread_lerp(before[i], weiszfeld_step(&previous, i, before[i], spacing), 0.5);
    }
}

/* N_CANDIDATES slots per node, ending with -1 if fewer. Slot i is node i's present position. */
static int *find_candidate_slots(const SpreadLayoutProblem *problem, double spacing)
{
    int n = problem->graph->n;
    int *candidates = g_new(int, (gsize)n *N_CANDIDATES);
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(problem->position, n);
#pragma omp parallel for schedule(static) if (n >= SPREAD_MIN_PARALLEL_NODES)
    for (int k = 0; k < n; k++) {
        int i = spread_kd_tree_point(tree, k), *slots = candidates + (gsize)i * N_CANDIDATES;
        SpreadPoint target = problem->position[i];
        for (int step = 0; step < 3; step++)
            target = weiszfeld_step(problem, i, target, spacing);
        int found = spread_kd_tree_nearest(tree, target, i, INFINITY, N_CANDIDATES, slots);
        if (found < N_CANDIDATES)
            slots[found] = -1;
    }
    return candidates;
}

static double swap_gain(const SpreadLayoutProblem *problem, int a, int b, double spacing)
{
    double area_a = problem->size[a].x * problem->size[a].y,
           area_b = problem->size[b].x * problem->size[b].y;
    if (a == b || spread_problem_is_pinned(problem, a) || spread_problem_is_pinned(problem, b) ||
        MAX(area_a, area_b) > MAX_AREA_RATIO * MIN(area_a, area_b) ||
        spread_csr_degree(problem->graph, b) / MAX_DEGREE_RATIO >
            spread_csr_degree(problem->graph, a))
        return 0;
    SpreadPoint at_a = problem->position[a], at_b = problem->position[b];
    return cost_at(problem, a, at_a, b, spacing) + cost_at(problem, b, at_b, a, spacing) -
           cost_at(problem, a, at_b, b, spacing) - cost_at(problem, b, at_a, a, spacing);
}

void spread_problem_swap_nodes(SpreadLayoutProblem *problem)
{
    int n = problem->graph->n;
    double spacing = spread_problem_spacing(problem);
    g_autofree int *candidates = find_candidate_slots(problem, spacing);
    g_autofree int *occupant = g_new(int, n);
    g_autofree int *slot_of = g_new(int, n);
    for (int i = 0; i < n; i++)
        occupant[i] = slot_of[i] = i;

    for (int i = 0; i < n; i++) {
        const int *slots = candidates + (gsize)i * N_CANDIDATES;
        double best_gain = 0;
        int partner = i;
        for (int k = 0; k < N_CANDIDATES && slots[k] >= 0; k++) {
            double gain = swap_gain(problem, i, occupant[slots[k]], spacing);
            if (gain > best_gain) {
                best_gain = gain;
                partner = occupant[slots[k]];
            }
        }
        SpreadPoint position = problem->position[i];
        problem->position[i] = problem->position[partner];
        problem->position[partner] = position;
        int at = slot_of[i];
        slot_of[i] = slot_of[partner];
        slot_of[partner] = at;
        occupant[slot_of[i]] = i;
        occupant[at] = partner;
    }
}
