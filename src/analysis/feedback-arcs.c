#include "analysis/feedback-arcs.h"

#include "core/priority-queue.h"

typedef struct {
    const SpreadGraph *graph;
    const guint8 *counted;
    int *degree[2]; /* by SpreadDirection, among the nodes that have no place yet */
    SpreadPriorityQueue *queue;
} Ordering;

/* Sinks and sources are taken first, and then the node with the greatest excess of out-edges. */
static double priority_of(const Ordering *ordering, int v)
{
    int in = ordering->degree[SPREAD_IN][v];
    int out = ordering->degree[SPREAD_OUT][v];
    return in == 0 || out == 0 ? -INFINITY : (double)in - out;
}

static void remove_edges(Ordering *ordering, int v, SpreadDirection direction)
{
    const SpreadIncidence *incidence = spread_graph_incidence(ordering->graph, direction);
    for (int k = incidence->neighbours.start[v]; k < incidence->neighbours.start[v + 1]; k++) {
        int w = incidence->neighbours.to[k];
        if (!ordering->counted[incidence->edge[k]] ||
            !spread_priority_queue_contains(ordering->queue, w))
            continue;
        ordering->degree[direction == SPREAD_OUT ? SPREAD_IN : SPREAD_OUT][w]--;
        spread_priority_queue_push(ordering->queue, w, priority_of(ordering, w));
    }
}

int *spread_feedback_arc_order(const SpreadGraph *graph, const guint8 *counted)
{
    int n = graph->n_nodes;
    g_autofree int *out_degree = g_new0(int, n);
    g_autofree int *in_degree = g_new0(int, n);
    for (int e = 0; e < graph->n_edges; e++) {
        gboolean counts = counted[e] && graph->edges[e].tail != graph->edges[e].head;
        out_degree[graph->edges[e].tail] += counts;
        in_degree[graph->edges[e].head] += counts;
    }
    g_auto(SpreadPriorityQueue) queue = spread_priority_queue_new(n);
    Ordering ordering = {
        graph, counted, {[SPREAD_OUT] = out_degree, [SPREAD_IN] = in_degree}, &queue};
    for (int v = 0; v < n; v++)
        spread_priority_queue_push(&queue, v, priority_of(&ordering, v));

    int *place = g_new(int, n);
    for (int first = 0, last = n - 1; first <= last;) {
        int v = spread_priority_queue_pop(&queue);
        /* The queue cannot raise a key, so a stale one is noticed here. */
        if (priority_of(&ordering, v) > queue.key[v]) {
            spread_priority_queue_push(&queue, v, priority_of(&ordering, v));
            continue;
        }
        place[v] = out_degree[v] == 0 ? last-- : first++;
        remove_edges(&ordering, v, SPREAD_OUT);
        remove_edges(&ordering, v, SPREAD_IN);
    }
    return place;
}
