#include "analysis/reach.h"

#include "analysis/bfs.h"

const char *const spread_follow_names[] = {"both", "out", "in", NULL};

static SpreadBfs search(const SpreadGraph *graph, const int *sources, int n_sources, int hops,
                        SpreadFollow follow)
{
    SpreadDirection direction = follow == SPREAD_FOLLOW_IN ? SPREAD_IN : SPREAD_OUT;
    SpreadBfs bfs = spread_bfs_new(graph->directed && follow != SPREAD_FOLLOW_BOTH
                                       ? &spread_graph_incidence(graph, direction)->neighbours
                                       : graph->adjacency);
    for (int k = 0; k < n_sources; k++)
        spread_bfs_add_source(&bfs, sources[k]);
    spread_bfs_run(&bfs, hops);
    return bfs;
}

guint8 *spread_neighbourhood(const SpreadGraph *graph, const int *centres, int n_centres, int hops,
                             SpreadFollow follow)
{
    g_auto(SpreadBfs) bfs = search(graph, centres, n_centres, hops, follow);
    guint8 *within = g_new0(guint8, graph->n_nodes + 1);
    for (int k = 0; k < bfs.n_reached; k++)
        within[bfs.order[k]] = TRUE;
    return within;
}

static SpreadFollow reversed(SpreadFollow follow)
{
    if (follow == SPREAD_FOLLOW_BOTH)
        return follow;
    return follow == SPREAD_FOLLOW_OUT ? SPREAD_FOLLOW_IN : SPREAD_FOLLOW_OUT;
}

guint8 *spread_shortest_path_nodes(const SpreadGraph *graph, int from, int to, SpreadFollow follow)
{
    g_auto(SpreadBfs) forward = search(graph, &from, 1, SPREAD_ALL_HOPS, follow);
    int length = forward.depth[to];
    if (length < 0)
        return NULL;
    g_auto(SpreadBfs) backward = search(graph, &to, 1, length, reversed(follow));
    guint8 *on_path = g_new0(guint8, graph->n_nodes);
    for (int k = 0; k < backward.n_reached; k++) {
        int i = backward.order[k];
        on_path[i] = forward.depth[i] == length - backward.depth[i];
    }
    return on_path;
}
