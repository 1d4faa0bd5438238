/* Jacobi's cyclic method, which is short, accurate for tiny eigenvalues, and quick at this size. */
#include "numeric/eigen/ritz.h"

#include <float.h>
#include <math.h>

#define MAX_SWEEPS 40
/* A combination of unit vectors with a smaller squared norm is rounding error. */
#define DEPENDENT 1e-11

static void swap(double *a, double *b)
{
    double first = *a;
    *a = *b;
    *b = first;
}

static void rotate_pair(double *a, double *b, double cosine, double sine)
{
    double first = *a;
    *a = cosine * first - sine * *b;
    *b = sine * first + cosine * *b;
}

/* Zeroes entry (p, q). Returns FALSE if it was negligible already. */
static gboolean rotate(SpreadDenseMatrix *matrix, SpreadDenseMatrix *vectors, int p, int q)
{
    double off = matrix->at[p][q], pp = matrix->at[p][p], qq = matrix->at[q][q];
    if (off * off <= DBL_EPSILON * DBL_EPSILON * fabs(pp * qq) + 1e-200)
        return FALSE;
    double theta = (qq - pp) / (2 * off);
    double tangent = copysign(1, theta) / (fabs(theta) + sqrt(theta * theta + 1));
    double cosine = 1 / sqrt(tangent * tangent + 1), sine = tangent * cosine;
    for (int k = 0; k < matrix->n; k++) {
        rotate_pair(&matrix->at[k][p], &matrix->at[k][q], cosine, sine);
        rotate_pair(&vectors->at[k][p], &vectors->at[k][q], cosine, sine);
    }
    for (int k = 0; k < matrix->n; k++)
        rotate_pair(&matrix->at[p][k], &matrix->at[q][k], cosine, sine);
    matrix->at[p][q] = matrix->at[q][p] = 0;
    return TRUE;
}

void spread_dense_eigen(SpreadDenseMatrix *matrix, double *values, SpreadDenseMatrix *vectors)
{
    int n = vectors->n = matrix->n;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            vectors->at[i][j] = i == j;
    gboolean rotated = TRUE;
    for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
        rotated = FALSE;
        for (int p = 0; p < n; p++)
            for (int q = p + 1; q < n; q++)
                rotated |= rotate(matrix, vectors, p, q);
    }

    for (int i = 0; i < n; i++) {
        values[i] = matrix->at[i][i];
        for (int j = i; j > 0 && values[j] < values[j - 1]; j--) {
            swap(&values[j - 1], &values[j]);
            for (int k = 0; k < n; k++)
                swap(&vectors->at[k][j - 1], &vectors->at[k][j]);
        }
    }
}

static double entry(const SpreadQuadMatrix blocks[][SPREAD_MAX_BLOCKS], int i, int j)
{
    int low = MIN(i, j), high = MAX(i, j);
    return blocks[low / SPREAD_QUAD][high / SPREAD_QUAD].row[low % SPREAD_QUAD][high % SPREAD_QUAD];
}

/* Gram-Schmidt, applied twice, in the metric of the overlaps: fills the rows of `basis` with
 * orthonormal combinations of the n vectors, omitting linearly dependent ones. */
static void orthonormalise(const SpreadGramMatrices *gram, int n, SpreadDenseMatrix *basis)
{
    SpreadDenseMatrix image; /* the overlap matrix times each row of the basis */
    basis->n = 0;
    for (int v = 0; v < n; v++) {
        double *row = basis->at[basis->n], *row_image = image.at[basis->n];
        for (int i = 0; i < n; i++)
            row[i] = i == v;
        for (int b = 0; b < 2 * basis->n; b++) {
            double projection = 0;
            for (int i = 0; i < n; i++)
                projection += row[i] * image.at[b % basis->n][i];
            for (int i = 0; i < n; i++)
                row[i] -= projection * basis->at[b % basis->n][i];
        }
        double squared = 0;
        for (int i = 0; i < n; i++) {
            row_image[i] = 0;
            for (int j = 0; j < n; j++)
                row_image[i] += entry(gram->overlap, i, j) * row[j];
            squared += row[i] * row_image[i];
        }
        if (!(squared > DEPENDENT * entry(gram->overlap, v, v) + 1e-200))
            continue;
        for (int i = 0; i < n; i++) {
            row[i] /= sqrt(squared);
            row_image[i] /= sqrt(squared);
        }
        basis->n++;
    }
}

static void project_stiffness(const SpreadGramMatrices *gram, int n, const SpreadDenseMatrix *basis,
                              SpreadDenseMatrix *projected)
{
    projected->n = basis->n;
    for (int a = 0; a < basis->n; a++) {
        double image[SPREAD_MAX_DENSE] = {0};
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                image[i] += entry(gram->stiffness, i, j) * basis->at[a][j];
        for (int b = 0; b <= a; b++) {
            double sum = 0;
            for (int i = 0; i < n; i++)
                sum += basis->at[b][i] * image[i];
            projected->at[a][b] = projected->at[b][a] = sum;
        }
    }
}

void spread_ritz(const SpreadGramMatrices *gram, int n_blocks, SpreadQuadMatrix *factor,
                 SpreadQuad *values)
{
    int n = n_blocks * SPREAD_QUAD;
    SpreadDenseMatrix basis, projected, vectors = {0};
    double quotients[SPREAD_MAX_DENSE] = {0};
    orthonormalise(gram, n, &basis);
    project_stiffness(gram, n, &basis, &projected);
    spread_dense_eigen(&projected, quotients, &vectors);
    for (int c = 0; c < SPREAD_QUAD; c++) {
        (*values)[c] = quotients[c];
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int b = 0; b < basis.n; b++)
                sum += basis.at[b][i] * vectors.at[b][c];
            factor[i / SPREAD_QUAD].row[i % SPREAD_QUAD][c] = sum;
        }
    }
}

void spread_rayleigh_ritz(const SpreadCsr *graph, const double *mass, SpreadQuad *x, SpreadQuad *lx,
                          SpreadQuad *values)
{
    SpreadGramMatrices gram;
    SpreadQuadMatrix factor;
    spread_block_centre(x, mass, graph->n);
    spread_block_laplacian(graph, x, lx);
    spread_block_gram(&x, &lx, 1, mass, graph->n, &gram);
    spread_ritz(&gram, 1, &factor, values);
    spread_block_combine(&x, &factor, 1, graph->n);
    spread_block_combine(&lx, &factor, 1, graph->n);
}
