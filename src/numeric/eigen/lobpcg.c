/* Knyazev, "Toward the optimal preconditioned eigensolver: locally optimal block preconditioned
 * conjugate gradient method". Each step takes the best four vectors in the span of the current ones
 * X, their preconditioned residuals W and the previous direction P.
 *
 * With the Cholesky factor for a preconditioner W spans L⁻¹ M X, so this is shift-invert iteration
 * at a shift of zero, accelerated. A block finds repeated eigenvalues, which symmetric graphs have,
 * and its extra vectors speed up convergence. Further blocks are kept orthogonal to those before
 * them (deflation). */
#include "core/parallel.h"
#include "numeric/eigen/laplacian-solver.h"
#include "numeric/eigen/ritz.h"
#include "numeric/eigen/solvers.h"

#include <math.h>

/* Of the residual in the norm of L⁻¹, relative to √λ: about the vectors' relative error. */
#define EXACT_TOLERANCE 1e-6
#define ITERATIVE_TOLERANCE 1e-4
#define MAX_STEPS 400

enum {
    X,
    W,
    P,
    N_BLOCKS
};

typedef struct {
    const SpreadCsr *graph;
    const double *mass;
    SpreadQuad *x[N_BLOCKS], *lx[N_BLOCKS];
    SpreadQuad values;
    const SpreadQuad *locked; /* the blocks found before */
    int n_locked;
} Search;

/* Makes `x` orthogonal to the locked vectors. */
static void deflate(const Search *search, SpreadQuad *x)
{
    gsize n = search->graph->n;
    for (int c = 0; c < search->n_locked * SPREAD_VECTORS_PER_BLOCK; c++) {
        const SpreadQuad *block = search->locked + c / SPREAD_VECTORS_PER_BLOCK * n;
        int lane = c % SPREAD_VECTORS_PER_BLOCK;
        SpreadQuad product = {0};
        for (gsize i = 0; i < n; i++)
            product += search->mass[i] * block[i][lane] * x[i];
        for (gsize i = 0; i < n; i++)
            x[i] -= block[i][lane] * product;
    }
}

SPREAD_VECTORISED
static void find_residuals(const Search *search, SpreadQuad *residual)
{
    SpreadQuad values = search->values;
    for (int i = 0; i < search->graph->n; i++)
        residual[i] = search->lx[X][i] - search->mass[i] * values * search->x[X][i];
}

/* Fills W, and gives the largest relative error among the wanted vectors. */
static gboolean find_directions(Search *search, SpreadLaplacianSolver *solver, int n_wanted,
                                double *worst, GError **error)
{
    SpreadQuad *residual = search->lx[W], energy;
    find_residuals(search, residual);
    if (!spread_laplacian_solver_apply(solver, residual, search->x[W], error))
        return FALSE;
    spread_block_centre(search->x[W], search->mass, search->graph->n);
    deflate(search, search->x[W]);
    spread_block_dot(residual, search->x[W], search->graph->n, &energy);
    *worst = 0;
    for (int c = 0; c < n_wanted; c++)
        *worst = MAX(*worst, sqrt(fabs(energy[c] / search->values[c])));
    return TRUE;
}

static void take_best_combination(Search *search)
{
    int n = search->graph->n;
    SpreadGramMatrices gram;
    SpreadQuadMatrix factor[N_BLOCKS];
    spread_block_laplacian(search->graph, search->x[W], search->lx[W]);
    spread_block_gram(search->x, search->lx, N_BLOCKS, search->mass, n, &gram);
    spread_ritz(&gram, N_BLOCKS, factor, &search->values);
    spread_block_combine(search->x, factor, N_BLOCKS, n);
    spread_block_combine(search->lx, factor, N_BLOCKS, n);
}

/* Improves X until its wanted vectors have converged. */
static gboolean find_block(Search *search, SpreadLaplacianSolver *solver,
                           const SpreadEigenOptions *options, GError **error)
{
    double tolerance =
        spread_laplacian_solver_is_exact(solver) ? EXACT_TOLERANCE : ITERATIVE_TOLERANCE;
    int n_blocks = spread_eigen_n_blocks(options);
    int n_wanted = MIN(options->n_vectors - search->n_locked * SPREAD_VECTORS_PER_BLOCK,
                       SPREAD_VECTORS_PER_BLOCK);
    deflate(search, search->x[X]);
    spread_rayleigh_ritz(search->graph, search->mass, search->x[X], search->lx[X], &search->values);

    SpreadEigenIteration step = {.vectors = n_blocks == 1 ? (const double *)search->x[X] : NULL,
                                 .stride = SPREAD_QUAD};
    while (step.number < MAX_STEPS) {
        double worst;
        if (!find_directions(search, solver, n_wanted, &worst, error))
            return FALSE;
        if (worst < tolerance)
            break;
        take_best_combination(search);
        step.number++;
        double done = MAX(log(worst) / log(tolerance), (double)step.number / MAX_STEPS);
        step.done = MAX(step.done, (search->n_locked + done) / n_blocks);
        if (!spread_eigen_report(options, &step, error))
            return FALSE;
    }
    return TRUE;
}

SpreadQuad *spread_lobpcg(const SpreadCsr *graph, const double *mass,
                          const SpreadEigenOptions *options, SpreadQuad *values, GError **error)
{
    g_autoptr(SpreadLaplacianSolver) solver = spread_laplacian_solver_new(graph, options, error);
    if (!solver)
        return NULL;
    gsize n = graph->n;
    int n_blocks = spread_eigen_n_blocks(options);
    g_autofree SpreadQuad *blocks = spread_block_new_random(n_blocks * graph->n, options->seed);
    for (int b = 0; b < n_blocks; b++) {
        g_autofree SpreadQuad *work = g_new0(SpreadQuad, 5 * n);
        Search search = {graph,
                         mass,
                         {blocks + b * n, work, work + n},
                         {work + 2 * n, work + 3 * n, work + 4 * n},
                         .locked = blocks,
                         .n_locked = b};
        if (!find_block(&search, solver, options, error))
            return NULL;
        values[b] = search.values;
    }
    return g_steal_pointer(&blocks);
}
