#include "core/csr.h"

#include <string.h>

#define MIN_WEIGHT 1e-3F

SpreadCsr *spread_csr_new(int n, int n_entries)
{
    SpreadCsr *csr = g_new(SpreadCsr, 1);
    csr->n = n;
    csr->start = g_new0(int, n + 1);
    csr->to = g_new(int, MAX(n_entries, 1));
    csr->weight = g_new(float, MAX(n_entries, 1));
    return csr;
}

void spread_csr_free(SpreadCsr *csr)
{
    if (!csr)
        return;
    g_free(csr->start);
    g_free(csr->to);
    g_free(csr->weight);
    g_free(csr);
}

/* Both directions of every edge, in the file's order. Weights are divided by the largest, so that
 * any double fits a float. */
static SpreadCsr *scatter_edges(int n, const SpreadEdge *edges, const double *weights, int n_edges)
{
    SpreadCsr *csr = spread_csr_new(n, 2 * n_edges);
    double largest = G_MINDOUBLE;
    for (int e = 0; e < n_edges; e++) {
        if (edges[e].tail == edges[e].head)
            continue;
        csr->start[edges[e].tail + 1]++;
        csr->start[edges[e].head + 1]++;
        if (weights)
            largest = MAX(largest, weights[e]);
    }
    for (int i = 0; i < n; i++)
        csr->start[i + 1] += csr->start[i];

    g_autofree int *next = g_memdup2(csr->start, sizeof(int) * (n + 1));
    for (int e = 0; e < n_edges; e++) {
        if (edges[e].tail == edges[e].head)
            continue;
        int forward = next[edges[e].tail]++;
        int backward = next[edges[e].head]++;
        csr->to[forward] = edges[e].head;
        csr->to[backward] = edges[e].tail;
        if (weights)
            csr->weight[forward] = csr->weight[backward] = (float)(weights[e] / largest);
    }
    return csr;
}

/* Transposing a symmetric matrix changes nothing but leaves its rows sorted. */
static SpreadCsr *sort_rows(const SpreadCsr *csr, gboolean weighted)
{
    SpreadCsr *sorted = spread_csr_new(csr->n, csr->start[csr->n]);
    memcpy(sorted->start, csr->start, sizeof(int) * (csr->n + 1));
    g_autofree int *next = g_memdup2(csr->start, sizeof(int) * (csr->n + 1));
    for (int i = 0; i < csr->n; i++) {
        for (int k = csr->start[i]; k < csr->start[i + 1]; k++) {
            int slot = next[csr->to[k]]++;
            sorted->to[slot] = i;
            if (weighted)
                sorted->weight[slot] = csr->weight[k];
        }
    }
    return sorted;
}

static void merge_duplicates(SpreadCsr *csr, gboolean weighted)
{
    int kept = 0;
    for (int i = 0, k = 0; i < csr->n; i++) {
        int first = kept;
        for (; k < csr->start[i + 1]; k++) {
            if (kept > first && csr->to[kept - 1] == csr->to[k]) {
                if (weighted)
                    csr->weight[kept - 1] += csr->weight[k];
                continue;
            }
            if (weighted)
                csr->weight[kept] = csr->weight[k];
            csr->to[kept++] = csr->to[k];
        }
        csr->start[i] = first;
    }
    csr->start[csr->n] = kept;
}

static void normalise_weights(SpreadCsr *csr)
{
    int n_entries = csr->start[csr->n];
    double total = 0;
    for (int k = 0; k < n_entries; k++)
        total += csr->weight[k];
    for (int k = 0; k < n_entries; k++) {
        float weight = total > 0 ? (float)(csr->weight[k] * (n_entries / total)) : 1;
        csr->weight[k] = MAX(weight, MIN_WEIGHT);
    }
}

/* Most files list their edges in order and without duplicates, so the rows need no sorting. */
static gboolean rows_are_sorted(const SpreadCsr *csr)
{
    const int *to = csr->to;
    int n_entries = csr->start[csr->n];
    int descents = 0;
#pragma omp simd reduction(+ : descents)
    for (int k = 1; k < n_entries; k++)
        descents += to[k] <= to[k - 1];
    for (int i = 1; i < csr->n; i++) {
        int k = csr->start[i];
        descents -= k > 0 && k < csr->start[i + 1] && to[k] <= to[k - 1];
    }
    return descents == 0;
}

SpreadCsr *spread_csr_from_edges(int n, const SpreadEdge *edges, const double *weights, int n_edges)
{
    SpreadCsr *csr = scatter_edges(n, edges, weights, n_edges);
    if (!rows_are_sorted(csr)) {
        g_autoptr(SpreadCsr) unsorted = csr;
        csr = sort_rows(unsorted, weights != NULL);
        merge_duplicates(csr, weights != NULL);
    }
    if (weights) {
        normalise_weights(csr);
        return csr;
    }
    float *weight = csr->weight;
    int n_entries = csr->start[n];
#pragma omp simd
    for (int k = 0; k < n_entries; k++)
        weight[k] = 1;
    return csr;
}

SpreadCsr *spread_csr_select(const SpreadCsr *csr, const int *nodes, int n_nodes, const int *index)
{
    int n_entries = 0;
    for (int i = 0; i < n_nodes; i++)
        n_entries += spread_csr_degree(csr, nodes[i]);

    SpreadCsr *selected = spread_csr_new(n_nodes, n_entries);
    int filled = 0;
    for (int i = 0; i < n_nodes; i++) {
        for (int k = csr->start[nodes[i]]; k < csr->start[nodes[i] + 1]; k++) {
            if (index[csr->to[k]] < 0)
                continue;
            selected->to[filled] = index[csr->to[k]];
            selected->weight[filled++] = csr->weight[k];
        }
        selected->start[i + 1] = filled;
    }
    return selected;
}
