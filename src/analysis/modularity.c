#include "analysis/modularity.h"

#include "analysis/leiden.h"
#include "core/random.h"

#include <math.h>

/* The sample has this many nodes, or this many times the mean degree if that is more, so that few
 * of its edges are repeated. */
#define SAMPLE_NODES 1000
#define SAMPLE_NODES_PER_DEGREE 10

double spread_modularity(const SpreadCsr *graph, const SpreadPartition *partition)
{
    g_autofree double *volume = g_new0(double, partition->n_groups);
    const int *group = partition->group;
    double total = 0, within = 0, squares = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            volume[group[i]] += graph->weight[k];
            within += group[graph->to[k]] == group[i] ? graph->weight[k] : 0;
        }
    }
    for (int g = 0; g < partition->n_groups; g++) {
        total += volume[g];
        squares += volume[g] * volume[g];
    }
    return total > 0 ? within / total - squares / (total * total) : 0;
}

/* The configuration model on a systematic sample of the nodes: their half-edges are paired at
 * random, and each edge takes the weight of a random edge of the graph. */
static SpreadCsr *rewire_sample(const SpreadCsr *graph, SpreadRandom *random)
{
    int n_entries = graph->start[graph->n];
    int n = MIN(graph->n, MAX(SAMPLE_NODES, n_entries / graph->n * SAMPLE_NODES_PER_DEGREE));
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(int));
    for (int s = 0; s < n; s++) {
        int first = (int)((gint64)s * graph->n / n), end = (int)((gint64)(s + 1) * graph->n / n);
        int node = first + spread_random_below(random, end - first);
        for (int k = 0; k < MIN(spread_csr_degree(graph, node), n); k++)
            g_array_append_val(ends, s);
    }
    spread_random_shuffle(random, (int *)ends->data, (int)ends->len);

    int n_edges = (int)ends->len / 2;
    g_autofree SpreadEdge *edges = g_new(SpreadEdge, n_edges);
    g_autofree double *weights = g_new(double, n_edges);
    gboolean weighted = FALSE;
    for (int e = 0; e < n_edges; e++) {
        edges[e] = (SpreadEdge){g_array_index(ends, int, e), g_array_index(ends, int, n_edges + e)};
        weights[e] = graph->weight[spread_random_below(random, n_entries)];
        weighted |= weights[e] != weights[0];
    }
    return spread_csr_from_edges(n, edges, weighted ? weights : NULL, n_edges);
}

double spread_rewired_modularity(const SpreadCsr *graph, guint64 seed, GCancellable *cancellable)
{
    if (spread_csr_n_edges(graph) == 0)
        return 0;
    SpreadRandom random = spread_random_new(seed, 1);
    g_autoptr(SpreadCsr) rewired = rewire_sample(graph, &random);
    SpreadLeidenOptions options = spread_leiden_defaults();
    options.seed = seed;
    g_autoptr(SpreadPartition) partition = spread_leiden(rewired, &options, cancellable);
    return partition ? spread_modularity(rewired, partition) : NAN;
}
