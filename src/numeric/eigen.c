/* Tiny graphs are solved densely, and the others by one of the iterations in eigen/. */
#include "numeric/eigen.h"

#include "numeric/eigen/ritz.h"
#include "numeric/eigen/solvers.h"

#include <math.h>

/* Through the symmetric matrix M^-½ L M^-½. */
static SpreadQuad *solve_densely(const SpreadCsr *graph, const double *mass,
                                 const SpreadEigenOptions *options, SpreadQuad *values)
{
    SpreadDenseMatrix matrix = {graph->n}, vectors;
    double all_values[SPREAD_MAX_DENSE];
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            matrix.at[i][i] += graph->weight[k] / mass[i];
            matrix.at[i][graph->to[k]] = -graph->weight[k] / sqrt(mass[i] * mass[graph->to[k]]);
        }
    }
    spread_dense_eigen(&matrix, all_values, &vectors);

    SpreadQuad *x = g_new0(SpreadQuad, (gsize)spread_eigen_n_blocks(options) * graph->n);
    for (int c = 0; c < options->n_vectors; c++) {
        int block = c / SPREAD_VECTORS_PER_BLOCK, lane = c % SPREAD_VECTORS_PER_BLOCK;
        values[block][lane] = all_values[c + 1];
        for (int i = 0; i < graph->n; i++)
            x[block * graph->n + i][lane] = vectors.at[i][c + 1] / sqrt(mass[i]);
    }
    return x;
}

gboolean spread_eigen_solve(const SpreadCsr *graph, const SpreadEigenOptions *options,
                            double *vectors, double *values, GError **error)
{
    g_assert(options->n_vectors <= SPREAD_MAX_EIGENVECTORS && options->n_vectors < graph->n);
    g_assert(options->solver != SPREAD_EIGEN_POWER || spread_eigen_n_blocks(options) == 1);
    g_autofree double *mass = g_new(double, graph->n);
    for (int i = 0; i < graph->n; i++)
        mass[i] = options->normalised ? spread_weighted_degree(graph, i) : 1;
    g_autofree SpreadQuad *x = NULL;
    SpreadQuad found[SPREAD_MAX_EIGENVECTORS / SPREAD_VECTORS_PER_BLOCK] = {0};
    if (graph->n <= SPREAD_MAX_DENSE)
        x = solve_densely(graph, mass, options, found);
    else if (options->solver == SPREAD_EIGEN_POWER)
        x = spread_power_iteration(graph, mass, options, found, error);
    else
        x = spread_lobpcg(graph, mass, options, found, error);
    if (!x)
        return FALSE;

    for (int c = 0; c < options->n_vectors; c++) {
        int block = c / SPREAD_VECTORS_PER_BLOCK, lane = c % SPREAD_VECTORS_PER_BLOCK;
        for (int i = 0; i < graph->n; i++)
            vectors[(gsize)i * options->n_vectors + c] = x[(gsize)block * graph->n + i][lane];
        if (values)
            values[c] = found[block][lane];
    }
    return TRUE;
}
