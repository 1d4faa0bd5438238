#include "layout/stress/distances.h"

#include <math.h>

SpreadDistances spread_distances_new(const SpreadCsr *graph, const float *length)
{
    return (SpreadDistances){graph, length, spread_bfs_new(graph),
                             spread_priority_queue_new(length ? graph->n : 0)};
}

void spread_distances_clear(SpreadDistances *search)
{
    spread_bfs_clear(&search->bfs);
    spread_priority_queue_clear(&search->queue);
}

static void count_hops(SpreadBfs *bfs, int source, float *distance)
{
    spread_bfs_reset(bfs);
    spread_bfs_add_source(bfs, source);
    /* In a dense graph, all nodes are reached long before all edges are read. */
    while (bfs->n_reached < bfs->graph->n)
        spread_bfs_step(bfs);
    for (int i = 0; i < bfs->graph->n; i++)
        distance[i] = (float)bfs->depth[i];
}

static void dijkstra(SpreadDistances *search, int source, float *distance)
{
    const SpreadCsr *graph = search->graph;
    for (int i = 0; i < graph->n; i++)
        distance[i] = INFINITY;
    spread_priority_queue_push(&search->queue, source, 0);
    for (int i; (i = spread_priority_queue_pop(&search->queue)) >= 0;) {
        double here = search->queue.key[i];
        distance[i] = (float)here;
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            if (isinf(distance[graph->to[k]]))
                spread_priority_queue_push(&search->queue, graph->to[k], here + search->length[k]);
        }
    }
}

void spread_distances_from(SpreadDistances *search, int source, float *distance)
{
    if (search->length)
        dijkstra(search, source, distance);
    else
        count_hops(&search->bfs, source, distance);
}
