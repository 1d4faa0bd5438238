#include "layout/layered/adjacency.h"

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
