/* Detects the attributes of dot that `layered` does not support. */
#include "layout/layered/input.h"
#include "layout/layouts.h"

static const char *first_set(const SpreadAttributes *table, int item, const char *const *names)
{
    while (*names && !spread_attributes_text(table, item, *names))
        names++;
    return *names;
}

static gboolean differs(const SpreadAttributes *table, const char *name, const char *default_value)
{
    return spread_attributes_text(table, 0, name) &&
           !spread_attributes_equal(table, 0, name, default_value);
}

static const char *unsupported_of_graph(const SpreadGraph *graph)
{
    static const char *const names[] = {"packmode", "TBbalance", NULL};
    const char *ranksep = spread_attributes_text(graph->attributes, 0, "ranksep");
    if (spread_splines_of(graph) == SPREAD_SPLINES_UNSUPPORTED)
        return "splines";
    if (ranksep && strstr(ranksep, "equally"))
        return "ranksep=equally";
    if (differs(graph->attributes, "ratio", "auto"))
        return "ratio";
    if (differs(graph->attributes, "clusterrank", "local"))
        return "clusterrank";
    return first_set(graph->attributes, 0, names);
}

/* Inside a cluster, dot takes a minimum or maximum rank to be relative to the cluster. */
static const char *unsupported_of_subgraph(const SpreadGraph *graph, int s)
{
    if (!differs(graph->subgraphs[s].attributes, "rank", "same"))
        return NULL;
    for (int outer = graph->subgraphs[s].parent; outer >= 0;
         outer = graph->subgraphs[outer].parent) {
        if (graph->subgraphs[outer].is_cluster)
            return "rank";
    }
    return NULL;
}

const char *spread_layered_unsupported_attribute(const SpreadGraph *graph)
{
    static const char *const of_edges[] = {"samehead", "sametail", NULL};
    const char *name = unsupported_of_graph(graph);
    for (int e = 0; !name && e < graph->n_edges; e++)
        name = first_set(graph->edge_attributes, e, of_edges);
    for (int s = 0; !name && s < graph->n_subgraphs; s++)
        name = unsupported_of_subgraph(graph, s);
    return name;
}
