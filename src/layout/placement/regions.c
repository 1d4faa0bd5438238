/* Divides a domain among a graph's components. */
#include "analysis/components.h"
#include "layout/placement/stages.h"

#include <stdlib.h>

static int larger_first(const void *left, const void *right)
{
    const SpreadComponentRegion *a = left, *b = right;
    return a->volume != b->volume ? (a->volume < b->volume ? 1 : -1) : a->nodes[0] - b->nodes[0];
}

/* Cuts the box across its longer side, between two groups of about equal volume. */
static void divide(SpreadComponentRegion *regions, int n, SpreadBox box)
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

SpreadComponentRegions *spread_regions_new(const SpreadCsr *graph, const double *volume,
                                           SpreadBox domain)
{
    g_autofree int *component = g_new(int, graph->n);
    SpreadComponentRegions *all = g_new(SpreadComponentRegions, 1);
    int n = spread_connected_components(graph, component);
    *all = (SpreadComponentRegions){spread_buckets_new(component, graph->n, n),
                                    g_new0(SpreadComponentRegion, n), g_new(int, graph->n)};
    for (int i = 0; i < graph->n; i++) {
        SpreadComponentRegion *region = &all->regions[component[i]];
        region->nodes = all->components.items + all->components.start[component[i]];
        region->volume += volume[i];
        all->index[i] = region->n_nodes++;
    }
    qsort(all->regions, n, sizeof(SpreadComponentRegion), larger_first);
    divide(all->regions, n, domain);
    return all;
}

void spread_regions_free(SpreadComponentRegions *regions)
{
    g_free(regions->regions);
    spread_buckets_clear(&regions->components);
    g_free(regions->index);
    g_free(regions);
}
