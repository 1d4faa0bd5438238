/* A sparse triple product by rows, in time proportional to the sum over the fine edges of the
 * product of their ends' numbers of parents. Only one triangle is summed and then mirrored, so the
 * result is symmetric to the last bit. */
#include "numeric/contraction.h"

#include "core/union-find.h"

#include <float.h>
#include <string.h>

#define ROWS_PER_BLOCK 256
#define PREFETCH_DISTANCE 4 /* members */
#define MIN_PARALLEL_SIZE 8000

typedef struct {
    int to;
    float weight;
} Entry;

/* The entries left of the diagonal, in blocks of rows that threads fill independently. */
typedef struct {
    int n, n_blocks;
    Entry **block;
    Entry **row;
    int *length;
} Triangle;

/* Pᵀ by rows. */
typedef struct {
    int *start;
    Entry *members;
} Aggregates;

static Aggregates list_members(const SpreadHierarchyLevel *fine, int n_coarse)
{
    int n = fine->graph->n, n_entries = fine->parent_start[n];
    Aggregates aggregates = {g_new0(int, n_coarse + 2), g_new(Entry, n_entries)};
    for (int k = 0; k < n_entries; k++)
        aggregates.start[fine->parent[k] + 2]++;
    for (int c = 0; c < n_coarse; c++)
        aggregates.start[c + 2] += aggregates.start[c + 1];
    for (int i = 0; i < n; i++)
        for (int k = fine->parent_start[i]; k < fine->parent_start[i + 1]; k++)
            aggregates.members[aggregates.start[fine->parent[k] + 1]++] =
                (Entry){i, fine->fraction[k]};
    return aggregates;
}

/* Adds row c into `sum`, which is all zero, and lists the columns that it touched. */
static int sum_row(const SpreadHierarchyLevel *fine, const Aggregates *aggregates, int c,
                   float *restrict sum, int *restrict touched)
{
    const SpreadCsr *graph = fine->graph;
    gboolean strict = fine->parent_start[graph->n] == graph->n; /* saves two cache misses an edge */
    int n_touched = 0, last = fine->parent_start[graph->n] - 1;
    for (int m = aggregates->start[c]; m < aggregates->start[c + 1]; m++) {
        Entry member = aggregates->members[m];
        int ahead = graph->start[aggregates->members[MIN(m + PREFETCH_DISTANCE, last)].to];
        __builtin_prefetch(graph->to + ahead);
        __builtin_prefetch(graph->weight + ahead);
        for (int k = graph->start[member.to]; k < graph->start[member.to + 1]; k++) {
            int j = graph->to[k];
            float weight = member.weight * graph->weight[k];
            int end = strict ? j + 1 : fine->parent_start[j + 1];
            for (int p = strict ? j : fine->parent_start[j]; p < end; p++) {
                int column = fine->parent[p];
                touched[n_touched] = column;
                n_touched += sum[column] == 0;
                sum[column] += (strict ? weight : weight * fine->fraction[p]) + FLT_MIN;
            }
        }
    }
    return n_touched;
}

static gsize fill_block(Triangle *triangle, int b, const SpreadHierarchyLevel *fine,
                        const Aggregates *aggregates, float *sum, int *touched)
{
    int first = b * ROWS_PER_BLOCK, end = MIN(first + ROWS_PER_BLOCK, triangle->n);
    gsize filled = 0, capacity = 1024;
    Entry *entries = g_new(Entry, capacity);
    for (int c = first; c < end; c++) {
        int n_touched = sum_row(fine, aggregates, c, sum, touched), length = 0;
        if (filled + n_touched > capacity) {
            capacity = 2 * (filled + n_touched);
            entries = g_renew(Entry, entries, capacity);
        }
        for (int t = 0; t < n_touched; t++) {
            entries[filled + length] = (Entry){touched[t], sum[touched[t]]};
            length += touched[t] < c;
            sum[touched[t]] = 0;
        }
        triangle->length[c] = length;
        filled += length;
    }
    entries = triangle->block[b] = g_renew(Entry, entries, filled + 1);
    for (int c = first; c < end; entries += triangle->length[c++])
        triangle->row[c] = entries;
    return filled;
}

static gboolean multiply(Triangle *triangle, const SpreadHierarchyLevel *fine, gint64 max_edges)
{
    Aggregates aggregates = list_members(fine, triangle->n);
    gint64 n_edges = 0;
#pragma omp parallel if (fine->graph->start[fine->graph->n] > MIN_PARALLEL_SIZE)
    {
        g_autofree float *sum = g_new0(float, triangle->n);
        g_autofree int *touched = g_new(int, triangle->n + 1);
#pragma omp for schedule(dynamic)
        for (int b = 0; b < triangle->n_blocks; b++) {
            gint64 so_far;
#pragma omp atomic read
            so_far = n_edges;
            if (so_far > max_edges)
                continue;
            gint64 filled = (gint64)fill_block(triangle, b, fine, &aggregates, sum, touched);
#pragma omp atomic
            n_edges += filled;
        }
    }
    g_free(aggregates.start);
    g_free(aggregates.members);
    return n_edges <= max_edges;
}

static void drop_weak_edges(Triangle *triangle, double weak_edge)
{
    int n = triangle->n;
    g_autofree float *threshold = g_new0(float, n);
    g_autofree int *sets = g_new(int, n);
    for (int c = 0; c < n; c++) {
        sets[c] = c;
        for (const Entry *e = triangle->row[c]; e < triangle->row[c] + triangle->length[c]; e++) {
            threshold[c] += (float)weak_edge * e->weight;
            threshold[e->to] += (float)weak_edge * e->weight;
        }
    }
    for (int c = 0; c < n; c++)
        for (const Entry *e = triangle->row[c]; e < triangle->row[c] + triangle->length[c]; e++)
            if (e->weight >= MIN(threshold[c], threshold[e->to]))
                spread_union_find_merge(sets, c, e->to);
    for (int c = 0; c < n; c++) {
        int kept = 0;
        for (const Entry *e = triangle->row[c]; e < triangle->row[c] + triangle->length[c]; e++)
            if (e->weight >= MIN(threshold[c], threshold[e->to]) ||
                spread_union_find_merge(sets, c, e->to))
                triangle->row[c][kept++] = *e;
        triangle->length[c] = kept;
    }
}

/* Transposing the triangle gives the right halves of the rows in order, and transposing those gives
 * the left halves in order. */
static SpreadCsr *mirror(const Triangle *triangle)
{
    int n = triangle->n, n_edges = 0;
    for (int c = 0; c < n; c++)
        n_edges += triangle->length[c];
    SpreadCsr *graph = spread_csr_new(n, 2 * n_edges);
    for (int c = 0; c < n; c++)
        for (int k = 0; k < triangle->length[c]; k++)
            graph->start[triangle->row[c][k].to + 1]++;

    g_autofree int *next = g_new(int, (guint)n);
    for (int c = 0; c < n; c++) {
        next[c] = graph->start[c] + triangle->length[c];
        graph->start[c + 1] += next[c];
    }
    for (int c = 0; c < n; c++) {
        for (const Entry *e = triangle->row[c]; e < triangle->row[c] + triangle->length[c]; e++) {
            graph->to[next[e->to]] = c;
            graph->weight[next[e->to]++] = e->weight;
        }
    }
    memcpy(next, graph->start, sizeof(int) * (guint)n);
    for (int c = 0; c < n; c++) {
        for (int k = graph->start[c] + triangle->length[c]; k < graph->start[c + 1]; k++) {
            graph->to[next[graph->to[k]]] = c;
            graph->weight[next[graph->to[k]]++] = graph->weight[k];
        }
    }
    return graph;
}

SpreadCsr *spread_contract(const SpreadHierarchyLevel *fine, int n_coarse, double weak_edge,
                           gint64 max_edges)
{
    int n_blocks = (n_coarse + ROWS_PER_BLOCK - 1) / ROWS_PER_BLOCK;
    g_autofree Entry **block = g_new0(Entry *, n_blocks);
    g_autofree Entry **row = g_new(Entry *, n_coarse);
    g_autofree int *length = g_new(int, n_coarse);
    Triangle triangle = {n_coarse, n_blocks, block, row, length};

    SpreadCsr *coarse = NULL;
    if (multiply(&triangle, fine, max_edges)) {
        if (weak_edge > 0)
            drop_weak_edges(&triangle, weak_edge);
        coarse = mirror(&triangle);
    }
    for (int b = 0; b < n_blocks; b++)
        g_free(block[b]);
    return coarse;
}
