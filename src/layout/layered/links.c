#include "layout/layered/links.h"

SpreadLinks spread_links_gather(int n, const SpreadEdge *pairs, int n_pairs, gboolean backwards)
{
    SpreadLinks links = {g_new0(int, n + 2), g_new(int, n_pairs + 1), g_new(int, n_pairs + 1)};
    for (int p = 0; p < n_pairs; p++)
        links.start[(backwards ? pairs[p].head : pairs[p].tail) + 2]++;
    for (int v = 2; v < n + 2; v++)
        links.start[v] += links.start[v - 1];
    for (int p = 0; p < n_pairs; p++) {
        int k = links.start[(backwards ? pairs[p].head : pairs[p].tail) + 1]++;
        links.to[k] = backwards ? pairs[p].tail : pairs[p].head;
        links.pair[k] = p;
    }
    return links;
}

void spread_links_clear(SpreadLinks *links)
{
    g_free(links->start);
    g_free(links->to);
    g_free(links->pair);
}
