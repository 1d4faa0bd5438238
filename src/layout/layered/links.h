/* Directed pairs gathered by one of their ends. */
#pragma once

#include "core/csr.h"

/* Vertex v is linked to to[start[v] … start[v + 1]), in the order of the pairs. */
typedef struct {
    int *start;
    int *to;
    int *pair; /* beside `to`: the pair's index */
} SpreadLinks;

/* From tails to heads, or with `backwards` from heads to tails. */
SpreadLinks spread_links_gather(int n, const SpreadEdge *pairs, int n_pairs, gboolean backwards);
void spread_links_clear(SpreadLinks *links);

static inline int spread_links_degree(const SpreadLinks *links, int v)
{
    return links->start[v + 1] - links->start[v];
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadLinks, spread_links_clear)
