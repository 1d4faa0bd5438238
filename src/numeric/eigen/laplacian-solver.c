/* The cycle is the K-cycle of Notay and Vassilevski, "Recursive Krylov-based multigrid cycles", on
 * strict aggregates, whose contracted graph is exactly the Galerkin operator. Its coarsest level is
 * factorised; the exact solver is the case in which that is the only level.
 *
 * L is singular. Instead of a shift, one node is grounded, which for a right-hand side that sums to
 * zero changes only the constant in the solution. */
#include "numeric/eigen/laplacian-solver.h"

#include "core/error.h"
#include "core/parallel.h"
#include "numeric/aggregation.h"
#include "numeric/cholesky.h"

#include <glib/gi18n.h>
#include <string.h>

/* Up to this many operations for each node and edge, the factor is as quick as the cycles. */
#define MAX_FLOPS_PER_ENTRY 400
/* Past these sizes the analysis alone costs as much as the cycles, except on what is nearly a tree,
 * which has almost no fill. */
#define MAX_NODES_ANALYSED 50000
#define MAX_EDGES_ANALYSED 500000
#define NEARLY_A_TREE 1.1 /* edges for each node */
#define MAX_FILL 2e8      /* entries: about 2 GB */

#define COARSEST_SIZE 200
#define COUPLING 0.1
/* The visits to a level may cost this fraction of those to the finer one. */
#define VISIT_DECAY 0.9

typedef struct {
    const SpreadCsr *graph;
    const int *parent;
    double *reciprocal_degree;
    SpreadQuad *rhs, *solution, *second, *product;
    gboolean twice;
} Level;

struct SpreadLaplacianSolver {
    SpreadHierarchy *hierarchy;
    Level *levels;
    int n_levels, n_coarsest;
    SpreadCholesky *cholesky;
};

void spread_laplacian_solver_free(SpreadLaplacianSolver *solver)
{
    for (int l = 0; solver->levels && l < solver->n_levels; l++) {
        Level *level = &solver->levels[l];
        g_free(level->reciprocal_degree);
        g_free(level->rhs);
        g_free(level->solution);
        g_free(level->second);
        g_free(level->product);
    }
    g_free(solver->levels);
    spread_hierarchy_free(solver->hierarchy);
    spread_cholesky_free(solver->cholesky);
    g_free(solver);
}

static gboolean analyse(SpreadLaplacianSolver *solver, const SpreadCsr *graph,
                        GCancellable *cancellable, GError **error)
{
    g_autofree double *ground = g_new0(double, graph->n);
    ground[0] = graph->n > 1 ? spread_weighted_degree(graph, 0) : 1;
    spread_cholesky_free(solver->cholesky);
    solver->cholesky = spread_cholesky_new_laplacian(graph, ground, cancellable, error);
    solver->n_coarsest = graph->n;
    return solver->cholesky != NULL;
}

static double size_of(const SpreadCsr *graph)
{
    return (double)graph->n + spread_csr_n_edges(graph);
}

static gboolean build_levels(SpreadLaplacianSolver *solver, const SpreadCsr *graph,
                             const SpreadEigenOptions *options, GError **error)
{
    SpreadAggregationOptions aggregation = {.max_parents = 1,
                                            .coupling = COUPLING,
                                            .coarsest_size = COARSEST_SIZE,
                                            .seed = options->seed};
    solver->hierarchy = spread_hierarchy_new(graph, NULL, &aggregation, options->cancellable);
    if (!solver->hierarchy)
        return !g_cancellable_set_error_if_cancelled(options->cancellable, error);
    solver->n_levels = solver->hierarchy->n_levels;
    solver->levels = g_new0(Level, solver->n_levels);

    double visits = 1, budget = size_of(graph);
    for (int l = 0; l < solver->n_levels; l++) {
        Level *level = &solver->levels[l];
        level->graph = solver->hierarchy->levels[l].graph;
        level->parent = solver->hierarchy->levels[l].parent;
        int n = level->graph->n;
        level->reciprocal_degree = g_new(double, n);
        for (int i = 0; n > 1 && i < n; i++)
            level->reciprocal_degree[i] = 1 / spread_weighted_degree(level->graph, i);
        if (l == 0)
            continue;
        budget *= VISIT_DECAY;
        level->twice = 2 * visits * size_of(level->graph) <= budget;
        visits *= level->twice ? 2 : 1;
        level->rhs = g_new(SpreadQuad, n);
        level->solution = g_new(SpreadQuad, n);
        level->second = g_new(SpreadQuad, n);
        level->product = g_new(SpreadQuad, n);
    }
    return analyse(solver, solver->levels[solver->n_levels - 1].graph, options->cancellable, error);
}

static gboolean is_worth_analysing(const SpreadCsr *graph)
{
    int n_edges = spread_csr_n_edges(graph);
    return (graph->n <= MAX_NODES_ANALYSED && n_edges <= MAX_EDGES_ANALYSED) ||
           n_edges <= NEARLY_A_TREE * graph->n;
}

SpreadLaplacianSolver *spread_laplacian_solver_new(const SpreadCsr *graph,
                                                   const SpreadEigenOptions *options,
                                                   GError **error)
{
    g_autoptr(SpreadLaplacianSolver) solver = g_new0(SpreadLaplacianSolver, 1);
    solver->n_levels = 1;
    gboolean exact = options->solver == SPREAD_EIGEN_SHIFT_INVERT ||
                     (options->solver == SPREAD_EIGEN_AUTO && is_worth_analysing(graph));
    if (exact) {
        if (!analyse(solver, graph, options->cancellable, error))
            return NULL;
        SpreadCholeskyCost cost = spread_cholesky_cost(solver->cholesky);
        if (options->solver == SPREAD_EIGEN_AUTO) {
            exact = cost.flops <= MAX_FLOPS_PER_ENTRY * size_of(graph);
        } else if (cost.fill > MAX_FILL) {
            spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                        _("This graph is too large to factorise. Choose the iterative solver."));
            return NULL;
        }
    }
    if (!exact && !build_levels(solver, graph, options, error))
        return NULL;
    return spread_cholesky_factorise(solver->cholesky, error) ? g_steal_pointer(&solver) : NULL;
}

gboolean spread_laplacian_solver_is_exact(const SpreadLaplacianSolver *solver)
{
    return solver->n_levels == 1;
}

SPREAD_VECTORISED
static void gauss_seidel(const Level *level, const SpreadQuad *b, SpreadQuad *x, int direction)
{
    const SpreadCsr *graph = level->graph;
    for (int i = direction > 0 ? 0 : graph->n - 1; i >= 0 && i < graph->n; i += direction) {
        SpreadQuad sum = b[i];
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            sum += (double)graph->weight[k] * x[graph->to[k]];
        x[i] = level->reciprocal_degree[i] * sum;
    }
}

SPREAD_VECTORISED
static void restrict_residual(const Level *level, const SpreadQuad *b, const SpreadQuad *x,
                              SpreadQuad *coarse)
{
    const SpreadCsr *graph = level->graph;
    memset(coarse, 0, sizeof(SpreadQuad) * level[1].graph->n);
    for (int i = 0; i < graph->n; i++) {
        SpreadQuad sum = b[i];
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            sum -= (double)graph->weight[k] * (x[i] - x[graph->to[k]]);
        coarse[level->parent[i]] += sum;
    }
}

SPREAD_VECTORISED
static void add_correction(const Level *level, const SpreadQuad *coarse, SpreadQuad *x)
{
    for (int i = 0; i < level->graph->n; i++)
        x[i] += coarse[level->parent[i]];
}

/* x = keep · x + add · y, with a factor for each vector. */
SPREAD_VECTORISED
static void scale_and_add(SpreadQuad *x, const SpreadQuad *keep, const SpreadQuad *y,
                          const SpreadQuad *add, int n)
{
    SpreadQuad a = *keep, b = *add;
    for (int i = 0; i < n; i++)
        x[i] = a * x[i] + b * y[i];
}

static void divide_where_positive(SpreadQuad *x, const SpreadQuad *divisor)
{
    for (int c = 0; c < SPREAD_QUAD; c++)
        (*x)[c] = (*divisor)[c] > 1e-290 ? (*x)[c] / (*divisor)[c] : 0;
}

static gboolean cycle(SpreadLaplacianSolver *solver, int l, const SpreadQuad *b, SpreadQuad *x,
                      GError **error);

/* One or two steps of flexible conjugate gradients on the level's `rhs`, which they overwrite. */
static gboolean solve_coarse(SpreadLaplacianSolver *solver, int l, GError **error)
{
    Level *level = &solver->levels[l];
    int n = level->graph->n;
    if (!cycle(solver, l, level->rhs, level->solution, error))
        return FALSE;
    if (l == solver->n_levels - 1)
        return TRUE;

    SpreadQuad energy, first, one = {1, 1, 1, 1}, zero = {0};
    spread_block_laplacian(level->graph, level->solution, level->product);
    spread_block_dot(level->solution, level->product, n, &energy);
    spread_block_dot(level->solution, level->rhs, n, &first);
    divide_where_positive(&first, &energy);
    if (!level->twice) {
        scale_and_add(level->solution, &first, level->solution, &zero, n);
        return TRUE;
    }

    SpreadQuad back = -first, coupling, second_energy, second;
    scale_and_add(level->rhs, &one, level->product, &back, n);
    if (!cycle(solver, l, level->rhs, level->second, error))
        return FALSE;
    spread_block_dot(level->second, level->product, n, &coupling);
    spread_block_dot(level->second, level->rhs, n, &second);
    spread_block_laplacian(level->graph, level->second, level->product);
    spread_block_dot(level->second, level->product, n, &second_energy);
    SpreadQuad projection = coupling;
    divide_where_positive(&projection, &energy);
    second_energy -= projection * coupling;
    divide_where_positive(&second, &second_energy);
    first -= projection * second;
    scale_and_add(level->solution, &first, level->second, &second, n);
    return TRUE;
}

static gboolean cycle(SpreadLaplacianSolver *solver, int l, const SpreadQuad *b, SpreadQuad *x,
                      GError **error)
{
    if (l == solver->n_levels - 1) {
        memcpy(x, b, sizeof(SpreadQuad) * solver->n_coarsest);
        return spread_cholesky_solve(solver->cholesky, (double *)x, SPREAD_QUAD, error);
    }
    Level *level = &solver->levels[l];
    memset(x, 0, sizeof(SpreadQuad) * level->graph->n);
    gauss_seidel(level, b, x, 1);
    restrict_residual(level, b, x, level[1].rhs);
    if (!solve_coarse(solver, l + 1, error))
        return FALSE;
    add_correction(level, level[1].solution, x);
    gauss_seidel(level, b, x, -1);
    return TRUE;
}

gboolean spread_laplacian_solver_apply(SpreadLaplacianSolver *solver, const SpreadQuad *b,
                                       SpreadQuad *x, GError **error)
{
    return cycle(solver, 0, b, x, error);
}
