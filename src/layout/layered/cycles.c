/* A depth-first search reverses the edges that a reader expects, such as those that close a loop of
 * a program. But among many interlocking cycles it follows one very long path, and the drawing gets
 * as many ranks. The greedy order of Eades, Lin and Smyth is then used instead. */
#include "layout/layered/cycles.h"

#include "analysis/feedback-arcs.h"
#include "analysis/strong-components.h"
#include "core/buckets.h"
#include "layout/layered/adjacency.h"

/* The greedy order must shorten the edges by this factor, and by this many ranks in all, so that
 * small diagrams are ranked as dot ranks them. */
#define MIN_GAIN 1.2
#define MIN_RANKS_SAVED 100

static int *invert(const int *permutation, int n)
{
    int *inverse = g_new(int, n + 1);
    for (int k = 0; k < n; k++)
        inverse[permutation[k]] = k;
    return inverse;
}

/* Longest paths from the sources; then each node with more edges out than in moves down. */
int *spread_estimate_ranks(int n, const SpreadEdge *edges, int n_edges, const int *number)
{
    g_autofree SpreadEdge *arcs = g_new(SpreadEdge, n_edges + 1);
    g_autofree int *in_degree = g_new0(int, n + 1);
    int n_arcs = 0;
    for (const SpreadEdge *edge = edges; edge < edges + n_edges; edge++) {
        if (edge->tail == edge->head)
            continue;
        arcs[n_arcs] =
            number[edge->tail] < number[edge->head] ? *edge : (SpreadEdge){edge->head, edge->tail};
        in_degree[arcs[n_arcs++].head]++;
    }
    g_auto(SpreadVertexAdjacency) out = spread_adjacency_new(n, arcs, n_arcs, FALSE);
    g_autofree int *sorted = invert(number, n);
    int *rank = g_new0(int, n + 1);
    for (const int *v = sorted; v < sorted + n; v++) {
        for (int k = out.start[*v]; k < out.start[*v + 1]; k++)
            rank[out.to[k]] = MAX(rank[out.to[k]], rank[*v] + 1);
    }
    for (int i = n - 1; i >= 0; i--) {
        int v = sorted[i], lowest = G_MAXINT;
        for (int k = out.start[v]; k < out.start[v + 1]; k++)
            lowest = MIN(lowest, rank[out.to[k]] - 1);
        rank[v] = spread_adj_degree(&out, v) > in_degree[v] ? lowest : rank[v];
    }
    return rank;
}

static double total_span(int n, const SpreadEdge *edges, int n_edges, const int *number)
{
    g_autofree int *rank = spread_estimate_ranks(n, edges, n_edges, number);
    double sum = 0;
    for (int e = 0; e < n_edges; e++)
        sum += ABS(rank[edges[e].head] - rank[edges[e].tail]);
    return sum;
}

/* The strong components in topological order, and the nodes of each in greedy order. */
static int *greedy_order(int n, const SpreadEdge *edges, int n_edges)
{
    g_autoptr(SpreadGraph) graph =
        spread_graph_new(n, g_memdup2(edges, sizeof *edges * n_edges), NULL, n_edges, TRUE);
    g_autofree int *component = g_new(int, n);
    int n_components =
        spread_strong_components(&spread_graph_incidence(graph, SPREAD_OUT)->neighbours, component);
    g_autofree guint8 *is_on_cycle = g_new(guint8, n_edges);
    for (int e = 0; e < n_edges; e++)
        is_on_cycle[e] = component[edges[e].tail] == component[edges[e].head];
    g_autofree int *place = spread_feedback_arc_order(graph, is_on_cycle);

    g_autofree int *key = g_new(int, n);
    for (int v = 0; v < n; v++)
        key[place[v]] = n_components - 1 - component[v];
    g_auto(SpreadBuckets) sorted = spread_buckets_new(key, n, n_components);
    g_autofree int *number_of_place = invert(sorted.items, n);
    for (int v = 0; v < n; v++)
        place[v] = number_of_place[place[v]];
    return g_steal_pointer(&place);
}

int *spread_acyclic_order(int n, const SpreadEdge *edges, int n_edges)
{
    g_autofree int *depth_first = spread_break_cycles(n, edges, n_edges);
    gboolean has_cycle = FALSE;
    for (int e = 0; e < n_edges; e++)
        has_cycle |= depth_first[edges[e].tail] > depth_first[edges[e].head];
    if (!has_cycle)
        return g_steal_pointer(&depth_first);

    g_autofree int *greedy = greedy_order(n, edges, n_edges);
    double before = total_span(n, edges, n_edges, depth_first);
    double after = total_span(n, edges, n_edges, greedy);
    return before >= MAX(MIN_GAIN * after, after + MIN_RANKS_SAVED) ? g_steal_pointer(&greedy)
                                                                    : g_steal_pointer(&depth_first);
}
