/* Sums run over fixed chunks, which are then added in order, so threads change no result. */
#include "numeric/eigen/block.h"

#include "core/parallel.h"
#include "core/random.h"

#define CHUNK 4096

static int count_chunks(int n)
{
    return (n + CHUNK - 1) / CHUNK;
}

SpreadQuad *spread_block_new_random(int n, guint64 seed)
{
    SpreadRandom random = spread_random_new(seed, 0);
    SpreadQuad *x = g_new(SpreadQuad, n);
    for (int i = 0; i < n; i++)
        for (int c = 0; c < SPREAD_QUAD; c++)
            x[i][c] = spread_random_signed(&random);
    return x;
}

/* Summing differences keeps the precision of very smooth vectors. */
SPREAD_VECTORISED
static void laplacian_rows(const SpreadCsr *graph, const SpreadQuad *x, SpreadQuad *y, int first)
{
    for (int i = first; i < MIN(graph->n, first + CHUNK); i++) {
        SpreadQuad sum = {0};
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            sum += (double)graph->weight[k] * (x[i] - x[graph->to[k]]);
        y[i] = sum;
    }
}

void spread_block_laplacian(const SpreadCsr *graph, const SpreadQuad *x, SpreadQuad *y)
{
#pragma omp parallel for schedule(dynamic) if (graph->n > 3 * CHUNK)
    for (int first = 0; first < graph->n; first += CHUNK)
        laplacian_rows(graph, x, y, first);
}

SPREAD_VECTORISED
static void centre(SpreadQuad *x, const double *mass, int n)
{
    SpreadQuad mean = {0};
    double total = 0;
    for (int i = 0; i < n; i++) {
        mean += mass[i] * x[i];
        total += mass[i];
    }
    mean /= total;
    for (int i = 0; i < n; i++)
        x[i] -= mean;
}

void spread_block_centre(SpreadQuad *x, const double *mass, int n)
{
    centre(x, mass, n);
}

SPREAD_VECTORISED
static void multiply_rows(const SpreadQuad *left, const SpreadQuad *right,
                          const SpreadQuad *l_right, const double *mass, int n,
                          SpreadQuadMatrix *stiffness, SpreadQuadMatrix *overlap)
{
    SpreadQuad with_l[SPREAD_QUAD] = {{0}}, with_m[SPREAD_QUAD] = {{0}};
    for (int i = 0; i < n; i++) {
#pragma GCC unroll 4
        for (int c = 0; c < SPREAD_QUAD; c++) {
            with_l[c] += left[i][c] * l_right[i];
            with_m[c] += left[i][c] * (mass[i] * right[i]);
        }
    }
#pragma GCC unroll 4
    for (int c = 0; c < SPREAD_QUAD; c++) {
        stiffness->row[c] = with_l[c];
        overlap->row[c] = with_m[c];
    }
}

void spread_block_gram(SpreadQuad *const *x, SpreadQuad *const *lx, int n_blocks,
                       const double *mass, int n, SpreadGramMatrices *gram)
{
    g_autofree SpreadGramMatrices *partial = g_new0(SpreadGramMatrices, count_chunks(n));
#pragma omp parallel for if (n > 3 * CHUNK)
    for (int first = 0; first < n; first += CHUNK) {
        SpreadGramMatrices *sum = &partial[first / CHUNK];
        for (int b = 0; b < n_blocks; b++)
            for (int a = 0; a <= b; a++)
                multiply_rows(x[a] + first, x[b] + first, lx[b] + first, mass + first,
                              MIN(CHUNK, n - first), &sum->stiffness[a][b], &sum->overlap[a][b]);
    }
    *gram = (SpreadGramMatrices){0};
    for (int chunk = 0; chunk < count_chunks(n); chunk++) {
        for (int b = 0; b < n_blocks; b++) {
            for (int a = 0; a <= b; a++) {
                for (int c = 0; c < SPREAD_QUAD; c++) {
                    gram->stiffness[a][b].row[c] += partial[chunk].stiffness[a][b].row[c];
                    gram->overlap[a][b].row[c] += partial[chunk].overlap[a][b].row[c];
                }
            }
        }
    }
}

SPREAD_VECTORISED
static void combine_rows(SpreadQuad *const *x, const SpreadQuadMatrix *factor, int n_blocks,
                         int first, int end)
{
    for (int i = first; i < end; i++) {
        SpreadQuad sum = {0};
        for (int a = n_blocks - 1; a >= 0; a--) {
            if (a == 0 && n_blocks == 3)
                x[2][i] = sum;
            const SpreadQuad *row = factor[a].row;
            sum += (x[a][i][0] * row[0] + x[a][i][1] * row[1]) +
                   (x[a][i][2] * row[2] + x[a][i][3] * row[3]);
        }
        x[0][i] = sum;
    }
}

void spread_block_combine(SpreadQuad *const *x, const SpreadQuadMatrix *factor, int n_blocks, int n)
{
#pragma omp parallel for if (n > 3 * CHUNK)
    for (int first = 0; first < n; first += CHUNK)
        combine_rows(x, factor, n_blocks, first, MIN(n, first + CHUNK));
}

SPREAD_VECTORISED
static void dot_rows(const SpreadQuad *x, const SpreadQuad *y, int n, SpreadQuad *dot)
{
    SpreadQuad sum = {0};
    for (int i = 0; i < n; i++)
        sum += x[i] * y[i];
    *dot = sum;
}

void spread_block_dot(const SpreadQuad *x, const SpreadQuad *y, int n, SpreadQuad *dot)
{
    dot_rows(x, y, n, dot);
}
