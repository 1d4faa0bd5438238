/* The things that a DOT file can ask of dot and that `layered` does not do. */
#include "layout/layered/request.h"
#include "layout/layouts.h"

static gboolean sets_any(const SpreadAttributes *table, int item, const char *const *names)
{
    for (; *names; names++) {
        if (spread_attributes_text(table, item, *names))
            return TRUE;
    }
    return FALSE;
}

static gboolean honours_graph(const SpreadAttributes *table)
{
    static const char *const unknown[] = {"ordering", "packmode", "TBbalance", NULL};
    const char *rank_gap = spread_attributes_text(table, 0, "ranksep");
    gboolean splines = !spread_attributes_text(table, 0, "splines") ||
                       spread_attributes_equal(table, 0, "splines", "spline") ||
                       spread_attributes_flag(table, 0, "splines", FALSE);
    return splines && !sets_any(table, 0, unknown) && !(rank_gap && strstr(rank_gap, "equally")) &&
           (!spread_attributes_text(table, 0, "ratio") ||
            spread_attributes_equal(table, 0, "ratio", "auto")) &&
           (!spread_attributes_text(table, 0, "clusterrank") ||
            spread_attributes_equal(table, 0, "clusterrank", "local")) &&
           !spread_attributes_flag(table, 0, "concentrate", FALSE) &&
           !spread_attributes_flag(table, 0, "pack", FALSE);
}

static gboolean honours_edge(const SpreadGraph *graph, int e)
{
    static const char *const unknown[] = {"tailport", "headport", "samehead",
                                          "sametail", "xlabel",   NULL};
    static const char *const cluster_ends[] = {"lhead", "ltail", NULL};
    const SpreadAttributes *table = graph->edge_attributes;
    return !sets_any(table, e, unknown) && spread_attributes_flag(table, e, "headclip", TRUE) &&
           spread_attributes_flag(table, e, "tailclip", TRUE) &&
           !(sets_any(table, e, cluster_ends) &&
             spread_attributes_flag(graph->attributes, 0, "compound", FALSE));
}

/* Inside a cluster, dot takes a first or last rank to be the cluster's own. */
static gboolean honours_subgraph(const SpreadGraph *graph, int s)
{
    const SpreadSubgraph *subgraph = &graph->subgraphs[s];
    if (spread_attributes_text(subgraph->attributes, 0, "ordering"))
        return FALSE;
    if (!spread_attributes_text(subgraph->attributes, 0, "rank") ||
        spread_attributes_equal(subgraph->attributes, 0, "rank", "same"))
        return TRUE;
    for (int outer = subgraph->parent; outer >= 0; outer = graph->subgraphs[outer].parent) {
        if (graph->subgraphs[outer].is_cluster)
            return FALSE;
    }
    return TRUE;
}

gboolean spread_layered_honours(const SpreadGraph *graph)
{
    static const char *const unknown_on_nodes[] = {"ordering", "xlabel", NULL};
    gboolean honours = honours_graph(graph->attributes);
    for (int i = 0; honours && i < graph->n_nodes; i++)
        honours = !sets_any(graph->node_attributes, i, unknown_on_nodes);
    for (int e = 0; honours && e < graph->n_edges; e++)
        honours = honours_edge(graph, e);
    for (int s = 0; honours && s < graph->n_subgraphs; s++)
        honours = honours_subgraph(graph, s);
    return honours;
}
