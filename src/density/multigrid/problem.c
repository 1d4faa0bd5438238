#include "density/multigrid/problem.h"

double spread_problem_spacing(const SpreadLayoutProblem *problem)
{
    return sqrt(spread_box_width(problem->domain)) *
           sqrt(spread_box_height(problem->domain) / MAX(problem->graph->n, 1));
}

SpreadPoint *spread_square_sizes(int n, const double *volume, double area)
{
    double total = 0;
    for (int i = 0; i < n; i++)
        total += volume ? volume[i] : 1;
    SpreadPoint *size = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        size[i].x = size[i].y = sqrt(area * (volume ? volume[i] : 1) / total);
    return size;
}

double spread_problem_energy(const SpreadLayoutProblem *problem)
{
    const SpreadCsr *graph = problem->graph;
    double per_spacing = 1 / spread_problem_spacing(problem), energy = 0, weight = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            double dx = (problem->position[i].x - problem->position[graph->to[k]].x) * per_spacing;
            double dy = (problem->position[i].y - problem->position[graph->to[k]].y) * per_spacing;
            energy += graph->weight[k] * (dx * dx + dy * dy);
            weight += graph->weight[k];
        }
    }
    return weight > 0 ? energy / weight : 0;
}
