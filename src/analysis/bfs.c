#include "analysis/bfs.h"

SpreadBfs spread_bfs_new(const SpreadCsr *graph)
{
    SpreadBfs bfs = {graph, g_new(int, graph->n), g_new(int, graph->n)};
    for (int i = 0; i < graph->n; i++)
        bfs.depth[i] = -1;
    return bfs;
}

void spread_bfs_clear(SpreadBfs *bfs)
{
    g_free(bfs->order);
    g_free(bfs->depth);
}

gboolean spread_bfs_add_source(SpreadBfs *bfs, int node)
{
    if (bfs->depth[node] >= 0)
        return FALSE;
    bfs->depth[node] = 0;
    bfs->order[bfs->n_reached++] = node;
    return TRUE;
}

int spread_bfs_step(SpreadBfs *bfs)
{
    if (bfs->n_expanded == bfs->n_reached)
        return -1;
    const int *to = bfs->graph->to;
    int *depth = bfs->depth;
    int node = bfs->order[bfs->n_expanded++];
    int n_reached = bfs->n_reached;
    for (int k = bfs->graph->start[node], end = bfs->graph->start[node + 1]; k < end; k++) {
        if (depth[to[k]] < 0) {
            depth[to[k]] = depth[node] + 1;
            bfs->order[n_reached++] = to[k];
        }
    }
    bfs->n_reached = n_reached;
    return node;
}

void spread_bfs_run(SpreadBfs *bfs, int max_depth)
{
    while (bfs->n_expanded < bfs->n_reached && bfs->depth[bfs->order[bfs->n_expanded]] < max_depth)
        spread_bfs_step(bfs);
}

void spread_bfs_reset(SpreadBfs *bfs)
{
    for (int k = 0; k < bfs->n_reached; k++)
        bfs->depth[bfs->order[k]] = -1;
    bfs->n_reached = bfs->n_expanded = 0;
}
