/* Detects the attributes of dot that `layered` does not support. */
#include "layout/layered/input.h"
#include "layout/layouts.h"

static gboolean sets_any(const SpreadAttributes *table, int item, const char *const *names)
{
    for (; *names; names++) {
        if (spread_attributes_text(table, item, *names))
            return TRUE;
    }
    return FALSE;
}

static gboolean supports_graph(const SpreadAttributes *table)
{
    static const char *const unsupported[] = {"ordering", "packmode", "TBbalance", NULL};
    const char *ranksep = spread_attributes_text(table, 0, "ranksep");
    gboolean splines = !spread_attributes_text(table, 0, "splines") ||
                       spread_attributes_equal(table, 0, "splines", "spline") ||
                       spread_attributes_flag(table, 0, "splines", FALSE);
    return splines && !sets_any(table, 0, unsupported) &&
           !(ranksep && strstr(ranksep, "equally")) &&
           (!spread_attributes_text(table, 0, "ratio") ||
            spread_attributes_equal(table, 0, "ratio", "auto")) &&
           (!spread_attributes_text(table, 0, "clusterrank") ||
            spread_attributes_equal(table, 0, "clusterrank", "local")) &&
           !spread_attributes_flag(table, 0, "concentrate", FALSE) &&
           !spread_attributes_flag(table, 0, "pack", FALSE);
}

static gboolean supports_edge(const SpreadGraph *graph, int e)
{
    static const char *const unsupported[] = {"tailport", "headport", "samehead",
                                              "sametail", "xlabel",   NULL};
    static const char *const cluster_ends[] = {"lhead", "ltail", NULL};
    const SpreadAttributes *table = graph->edge_attributes;
    return !sets_any(table, e, unsupported) && spread_attributes_flag(table, e, "headclip", TRUE) &&
           spread_attributes_flag(table, e, "tailclip", TRUE) &&
           !(sets_any(table, e, cluster_ends) &&
             spread_attributes_flag(graph->attributes, 0, "compound", FALSE));
}

/* Inside a cluster, dot takes a minimum or maximum rank to be relative to the cluster. */
static gboolean supports_subgraph(const SpreadGraph *graph, int s)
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

gboolean spread_layered_supports(const SpreadGraph *graph)
{
    static const char *const node_unsupported[] = {"ordering", "xlabel", NULL};
    gboolean supported = supports_graph(graph->attributes);
    for (int i = 0; supported && i < graph->n_nodes; i++)
        supported = !sets_any(graph->node_attributes, i, node_unsupported);
    for (int e = 0; supported && e < graph->n_edges; e++)
        supported = supports_edge(graph, e);
    for (int s = 0; supported && s < graph->n_subgraphs; s++)
        supported = supports_subgraph(graph, s);
    return supported;
}
