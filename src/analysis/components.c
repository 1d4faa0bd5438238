#include "analysis/components.h"

#include "analysis/bfs.h"

int spread_connected_components(const SpreadCsr *graph, int *component)
{
    g_auto(SpreadBfs) bfs = spread_bfs_new(graph);
    int count = 0;
    for (int root = 0; root < graph->n; root++) {
        int first = bfs.n_reached;
        if (!spread_bfs_add_source(&bfs, root))
            continue;
        spread_bfs_run(&bfs, G_MAXINT);
        for (int k = first; component && k < bfs.n_reached; k++)
            component[bfs.order[k]] = count;
        count++;
    }
    return count;
}
