/* CHOLMOD's interface with 64-bit indices, because a factor can be far larger than its matrix. */
#include "numeric/cholesky.h"

#include "core/error.h"
#include "core/memory.h"
#include "numeric/detached-call.h"

#include <glib/gi18n.h>

#ifdef HAVE_SUITESPARSE_CHOLMOD_H
#include <suitesparse/cholmod.h>
#else
#include <cholmod.h>
#endif

/* Operations for each entry of the factor, above which CHOLMOD is to use the BLAS. Its default
 * threshold is 40, but a threaded BLAS can round differently with each number of threads. */
#define DENSE_FACTOR 400

/* Smaller steps take under 20 ms or so, and need not be cancellable. */
#define QUICK_ANALYSIS_ENTRIES 20000
#define QUICK_FLOPS 1e7

/* A value and its row; a supernodal factor stores fewer rows, but also some zeros. */
#define BYTES_PER_FACTOR_ENTRY 16.0
/* OpenBLAS maps this much on first use, and retries for ever if it cannot. */
#define BLAS_BUFFER_BYTES 135e6

typedef SuiteSparse_long Index;

struct SpreadCholesky {
    cholmod_common common;
    GCancellable *cancellable;
    cholmod_sparse *matrix;
    Index *order; /* or NULL */
    cholmod_factor *factor;
    cholmod_dense *rhs, *solution, *work[2]; /* kept from one solve to the next */
};

static gboolean fail(const SpreadCholesky *cholesky, GError **error)
{
    if (cholesky->common.status == CHOLMOD_NOT_POSDEF)
        return spread_fail(error, SPREAD_ERROR_FAILED, _("The matrix is not positive definite."));
    if (cholesky->common.status == CHOLMOD_INVALID)
        return spread_fail(error, SPREAD_ERROR_FAILED, _("The matrix or its order is not valid."));
    return spread_fail(error, SPREAD_ERROR_FAILED,
                       _("There is not enough memory to factorise the matrix."));
}

static SpreadCholesky *start(void)
{
    SpreadCholesky *cholesky = g_atomic_rc_box_new0(SpreadCholesky);
    cholmod_l_start(&cholesky->common);
    cholesky->common.print = 0;
    cholesky->common.final_ll = TRUE; /* LDLᵀ would accept an indefinite matrix */
    cholesky->common.supernodal_switch = DENSE_FACTOR;
    return cholesky;
}

/* Our rows are CHOLMOD's columns, so our lower triangle is its upper one. */
static cholmod_sparse *copy_matrix(const SpreadSymmetricMatrix *matrix, cholmod_common *common)
{
    cholmod_triplet *triplet = cholmod_l_allocate_triplet(
        matrix->n, matrix->n, matrix->start[matrix->n], 1, CHOLMOD_REAL, common);
    if (!triplet)
        return NULL;
    for (int i = 0; i < matrix->n; i++) {
        for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            if (matrix->column[k] > i)
                continue;
            ((Index *)triplet->i)[triplet->nnz] = matrix->column[k];
            ((Index *)triplet->j)[triplet->nnz] = i;
            ((double *)triplet->x)[triplet->nnz++] = matrix->value[k];
        }
    }
    cholmod_sparse *copy = cholmod_l_triplet_to_sparse(triplet, 0, common);
    cholmod_l_free_triplet(&triplet, common);
    return copy;
}

static cholmod_sparse *build_laplacian(const SpreadCsr *graph, const double *shift,
                                       cholmod_common *common)
{
    gsize n_entries = (gsize)graph->n + spread_csr_n_edges(graph);
    cholmod_sparse *matrix = cholmod_l_allocate_sparse(graph->n, graph->n, n_entries, FALSE, TRUE,
                                                       1, CHOLMOD_REAL, common);
    if (!matrix)
        return NULL;
    Index *column_start = matrix->p, *row = matrix->i, filled = 0;
    double *value = matrix->x;
    for (int i = 0; i < graph->n; i++) {
        double diagonal = shift ? shift[i] : 1;
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            diagonal += graph->weight[k];
            if (graph->to[k] < i) {
                row[filled] = graph->to[k];
                value[filled++] = -graph->weight[k];
            }
        }
        row[filled] = i;
        value[filled++] = diagonal;
        column_start[i + 1] = filled;
    }
    return matrix;
}

static gboolean call(SpreadCholesky *cholesky, void (*step)(gpointer), gboolean is_quick,
                     GError **error)
{
    return spread_call_detached(step, g_atomic_rc_box_acquire(cholesky),
                                (GDestroyNotify)spread_cholesky_free,
                                is_quick ? NULL : cholesky->cancellable, error);
}

static void run_analysis(gpointer data)
{
    SpreadCholesky *cholesky = data;
    cholesky->factor =
        cholmod_l_analyze_p(cholesky->matrix, cholesky->order, NULL, 0, &cholesky->common);
}

static gboolean analyse(SpreadCholesky *cholesky, const int *order, GError **error)
{
    if (!cholesky->matrix)
        return fail(cholesky, error);
    gsize n = cholesky->matrix->nrow;
    cholesky->order = order ? g_new(Index, n + 1) : NULL;
    for (gsize i = 0; order && i < n; i++)
        cholesky->order[i] = order[i];

    /* Left to itself CHOLMOD also tries METIS, which is slow and keeps global random state. */
    cholesky->common.nmethods = 1;
    cholesky->common.method[0].ordering = order ? CHOLMOD_GIVEN : CHOLMOD_AMD;
    return call(cholesky, run_analysis, cholesky->matrix->nzmax < QUICK_ANALYSIS_ENTRIES, error) &&
           (cholesky->factor || fail(cholesky, error));
}

SpreadCholesky *spread_cholesky_new(const SpreadSymmetricMatrix *matrix, const int *order,
                                    GError **error)
{
    g_autoptr(SpreadCholesky) cholesky = start();
    cholesky->matrix = copy_matrix(matrix, &cholesky->common);
    return analyse(cholesky, order, error) ? g_steal_pointer(&cholesky) : NULL;
}

SpreadCholesky *spread_cholesky_new_laplacian(const SpreadCsr *graph, const double *shift,
                                              GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadCholesky) cholesky = start();
    g_set_object(&cholesky->cancellable, cancellable);
    cholesky->matrix = build_laplacian(graph, shift, &cholesky->common);
    return analyse(cholesky, NULL, error) ? g_steal_pointer(&cholesky) : NULL;
}

gboolean spread_cholesky_predict(const SpreadCsr *graph, const int *order, SpreadCholeskyCost *cost,
                                 GError **error)
{
    g_autoptr(SpreadCholesky) cholesky = start();
    cholesky->common.supernodal = CHOLMOD_SIMPLICIAL; /* which only counts the factor's entries */
    cholesky->matrix = build_laplacian(graph, NULL, &cholesky->common);
    if (!analyse(cholesky, order, error))
        return FALSE;
    *cost = spread_cholesky_cost(cholesky);
    return TRUE;
}

SpreadCholeskyCost spread_cholesky_cost(const SpreadCholesky *cholesky)
{
    return (SpreadCholeskyCost){cholesky->common.lnz, cholesky->common.fl};
}

static void run_factorisation(gpointer data)
{
    SpreadCholesky *cholesky = data;
    cholmod_l_factorize(cholesky->matrix, cholesky->factor, &cholesky->common);
}

gboolean spread_cholesky_factorise(SpreadCholesky *cholesky, GError **error)
{
    SpreadCholeskyCost cost = spread_cholesky_cost(cholesky);
    double bytes =
        BYTES_PER_FACTOR_ENTRY * cost.fill + (cholesky->factor->is_super ? BLAS_BUFFER_BYTES : 0);
    if (!spread_memory_check(bytes, _("Cholesky factorisation"), error) ||
        !call(cholesky, run_factorisation, cost.flops < QUICK_FLOPS, error))
        return FALSE;
    if (cholesky->common.status < CHOLMOD_OK || cholesky->common.status == CHOLMOD_NOT_POSDEF)
        return fail(cholesky, error);
    return TRUE;
}

gboolean spread_cholesky_solve(SpreadCholesky *cholesky, double *values, int n_columns,
                               GError **error)
{
    cholmod_common *common = &cholesky->common;
    gsize n = cholesky->matrix->nrow;
    if (!cholmod_l_ensure_dense(&cholesky->rhs, n, n_columns, n, CHOLMOD_REAL, common))
        return fail(cholesky, error);
    double *rhs = cholesky->rhs->x;
    for (gsize i = 0; i < n; i++)
        for (int c = 0; c < n_columns; c++)
            rhs[c * n + i] = values[i * n_columns + c];

    if (!cholmod_l_solve2(CHOLMOD_A, cholesky->factor, cholesky->rhs, NULL, &cholesky->solution,
                          NULL, &cholesky->work[0], &cholesky->work[1], common))
        return fail(cholesky, error);
    const double *solution = cholesky->solution->x;
    for (gsize i = 0; i < n; i++)
        for (int c = 0; c < n_columns; c++)
            values[i * n_columns + c] = solution[c * n + i];
    return TRUE;
}

static void clear(gpointer data)
{
    SpreadCholesky *cholesky = data;
    cholmod_common *common = &cholesky->common;
    cholmod_l_free_dense(&cholesky->rhs, common);
    cholmod_l_free_dense(&cholesky->solution, common);
    cholmod_l_free_dense(&cholesky->work[0], common);
    cholmod_l_free_dense(&cholesky->work[1], common);
    cholmod_l_free_factor(&cholesky->factor, common);
    cholmod_l_free_sparse(&cholesky->matrix, common);
    cholmod_l_finish(common);
    g_free(cholesky->order);
    g_clear_object(&cholesky->cancellable);
}

/* A step that was cancelled holds a reference until it ends. */
void spread_cholesky_free(SpreadCholesky *cholesky)
{
    if (cholesky)
        g_atomic_rc_box_release_full(cholesky, clear);
}
