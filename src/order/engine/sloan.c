/* The hybrid form of Sloan's algorithm: the next node is the one that would activate the fewest new
 * rows, weighted against its position in the guiding order. O(edges × log nodes). */
#include "order/engine/envelope.h"

#include "core/priority-queue.h"

static void raise_priority(SpreadPriorityQueue *queue, int node, double amount)
{
    if (spread_priority_queue_contains(queue, node))
        spread_priority_queue_push(queue, node, queue->key[node] - amount);
}

/* Once a row is active, it adds nothing to the cost of choosing its node or a neighbour. */
static void activate_row(const SpreadCsr *graph, int node, double front_weight, guint8 *is_active,
                         SpreadPriorityQueue *queue)
{
    if (is_active[node])
        return;
    is_active[node] = TRUE;
    raise_priority(queue, node, front_weight);
    for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
        raise_priority(queue, graph->to[e], front_weight);
}

void spread_order_by_sloan(const SpreadArrangement *guide, double front_weight, int *order)
{
    const SpreadCsr *graph = guide->graph;
    g_autofree guint8 *is_active = g_new0(guint8, graph->n);
    g_auto(SpreadPriorityQueue) queue = spread_priority_queue_new(graph->n);
    for (int i = 0; i < graph->n; i++)
        spread_priority_queue_push(&queue, i,
                                   guide->position[i] + front_weight * spread_csr_degree(graph, i));
    for (int k = 0; k < graph->n; k++) {
        int node = order[k] = spread_priority_queue_pop(&queue);
        activate_row(graph, node, front_weight, is_active, &queue);
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            activate_row(graph, graph->to[e], front_weight, is_active, &queue);
    }
}
