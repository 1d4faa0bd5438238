#include "layout/layered/adjacency.h"

#include "analysis/bfs.h"
#include "core/buckets.h"

SpreadVertexAdjacency spread_adjacency_new(int n, const SpreadEdge *edges, int n_edges,
                                           gboolean reverse)
{
    int *ends = g_new(int, n_edges + 1);
    for (int e = 0; e < n_edges; e++)
        ends[e] = reverse ? edges[e].head : edges[e].tail;
    SpreadBuckets rows = spread_buckets_new(ends, n_edges, n);
    for (int k = 0; k < n_edges; k++)
        ends[k] = reverse ? edges[rows.items[k]].tail : edges[rows.items[k]].head;
    return (SpreadVertexAdjacency){rows.start, ends, rows.items};
}

void spread_adjacency_clear(SpreadVertexAdjacency *adj)
{
    g_free(adj->start);
    g_free(adj->to);
    g_free(adj->edge);
}

int *spread_break_cycles(int n, const SpreadEdge *edges, int n_edges)
{
    g_auto(SpreadVertexAdjacency) out = spread_adjacency_new(n, edges, n_edges, FALSE);
    g_autofree int *stack = g_new(int, n);
    g_autofree int *next = g_memdup2(out.start, sizeof(int) * (n + 1));
    g_autofree guint8 *seen = g_new0(guint8, n);
    int *number = g_new(int, n);
    int n_unfinished = n;
    for (int root = 0; root < n; root++) {
        int depth = seen[root] ? 0 : 1;
        stack[0] = root;
        while (depth > 0) {
            int v = stack[depth - 1];
            seen[v] = TRUE;
            if (next[v] == out.start[v + 1]) {
                number[v] = --n_unfinished;
                depth--;
            } else if (!seen[out.to[next[v]++]]) {
                stack[depth++] = out.to[next[v] - 1];
            }
        }
    }
    return number;
}

/* Greedy colouring of one breadth-first level, with colours from `first`. Returns the next unused
 * colour. */
static int colour_level(const SpreadCsr *csr, const int *level, int n, int first, int *number,
                        int *used_by)
{
    int end = first;
    for (int k = 0; k < n; k++) {
        int v = level[k];
        for (int j = csr->start[v]; j < csr->start[v + 1]; j++) {
            if (number[csr->to[j]] >= first)
                used_by[number[csr->to[j]]] = v + 1;
        }
        number[v] = first;
        while (used_by[number[v]] == v + 1)
            number[v]++;
        end = MAX(end, number[v] + 1);
    }
    return end;
}

int *spread_orient_edges(const SpreadCsr *csr)
{
    g_auto(SpreadBfs) bfs = spread_bfs_new(csr);
    g_autofree int *used_by = g_new0(int, csr->n + 2);
    int *number = g_new0(int, csr->n);
    for (int root = 0, next = 1; root < csr->n; root++) {
        spread_bfs_add_source(&bfs, root);
        for (int depth = 1; bfs.n_expanded < bfs.n_reached; depth++) {
            next = colour_level(csr, &bfs.order[bfs.n_expanded], bfs.n_reached - bfs.n_expanded,
                                next, number, used_by);
            spread_bfs_run(&bfs, depth);
        }
    }
    return number;
}
