#include "layout/placement/regions.h"

#include "analysis/components.h"

#include <stdlib.h>

static int larger_first(const void *left, const void *right)
{
    const SpreadRegion *a = left, *b = right;
    return a->volume != b->volume ? (a->volume < b->volume ? 1 : -1) : a->first - b->first;
}

/* Cuts the box across its longer side, between two groups of about equal volume. */
static void divide(SpreadRegion *regions, int n, SpreadBox box)
{
    if (n == 1) {
        regions[0].box = box;
        return;
    }
    double total = 0, taken = regions[0].volume;
    for (int k = 0; k < n; k++)
        total += regions[k].volume;
    int count = 1;
    while (count < n - 1 && taken + regions[count].volume / 2 < total / 2)
        taken += regions[count++].volume;

    SpreadBox first = box, second = box;
    if (spread_box_width(box) >= spread_box_height(box))
        first.x1 = second.x0 = box.x0 + spread_box_width(box) * taken / total;
    else
        first.y0 = second.y1 = box.y1 - spread_box_height(box) * taken / total;
    divide(regions, count, first);
    divide(regions + count, n - count, second);
}

SpreadRegions *spread_regions_new(const SpreadCsr *graph, const double *volume, SpreadBox frame)
{
    g_autofree int *component = g_new(int, graph->n);
    SpreadRegions *all = g_new(SpreadRegions, 1);
    all->n_regions = spread_connected_components(graph, component);
    all->regions = g_new0(SpreadRegion, all->n_regions);
    all->nodes = g_new(int, graph->n);
    all->index = g_new(int, graph->n);

    for (int i = 0; i < graph->n; i++) {
        all->index[i] = all->regions[component[i]].n_nodes++;
        all->regions[component[i]].volume += volume[i];
    }
    for (int c = 1; c < all->n_regions; c++)
        all->regions[c].first = all->regions[c - 1].first + all->regions[c - 1].n_nodes;
    for (int i = 0; i < graph->n; i++)
        all->nodes[all->regions[component[i]].first + all->index[i]] = i;

    if (all->n_regions > 0) {
        qsort(all->regions, all->n_regions, sizeof(SpreadRegion), larger_first);
        divide(all->regions, all->n_regions, frame);
    }
    return all;
}

void spread_regions_free(SpreadRegions *regions)
{
    g_free(regions->regions);
    g_free(regions->nodes);
    g_free(regions->index);
    g_free(regions);
}
