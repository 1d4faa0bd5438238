/* The hybrid form of Sloan's algorithm: the next node is the one that would begin the fewest new
 * rows, allowing for how early it comes in the guiding order. O(edges × log nodes). */
#include "order/engine/sloan.h"

typedef struct {
    const SpreadCsr *graph;
    double lead;
    double *key; /* by node: the least goes next */
    guint8 *is_begun;
    int *heap;
    int *slot; /* each node's in the heap, or -1 once it has left */
    int size;
} Queue;

static void put(Queue *queue, int node, int slot)
{
    queue->heap[slot] = node;
    queue->slot[node] = slot;
}

static void sift_up(Queue *queue, int node, int slot)
{
    for (; slot > 0 && queue->key[queue->heap[(slot - 1) / 2]] > queue->key[node];
         slot = (slot - 1) / 2)
        put(queue, queue->heap[(slot - 1) / 2], slot);
    put(queue, node, slot);
}

/* The gap at the top sinks to a leaf, and the last node rises from there. */
static int take_first(Queue *queue)
{
    int first = queue->heap[0], last = queue->heap[--queue->size], slot = 0;
    for (int child = 1; child < queue->size; slot = child, child = 2 * child + 1) {
        child += child + 1 < queue->size &&
                 queue->key[queue->heap[child + 1]] < queue->key[queue->heap[child]];
        put(queue, queue->heap[child], slot);
    }
    sift_up(queue, last, slot);
    queue->slot[first] = -1;
    return first;
}

static void promote(Queue *queue, int node)
{
    queue->key[node] -= queue->lead;
    if (queue->slot[node] >= 0)
        sift_up(queue, node, queue->slot[node]);
}

/* Neither the node nor its neighbours will have to begin its row any more. */
static void begin_row(Queue *queue, int node)
{
    if (queue->is_begun[node])
        return;
    queue->is_begun[node] = TRUE;
    promote(queue, node);
    for (int e = queue->graph->start[node]; e < queue->graph->start[node + 1]; e++)
        promote(queue, queue->graph->to[e]);
}

void spread_order_like_sloan(const SpreadLine *line, double lead, int *order)
{
    const SpreadCsr *graph = line->graph;
    g_autofree double *key = g_new0(double, graph->n);
    g_autofree guint8 *is_begun = g_new0(guint8, graph->n);
    g_autofree int *heap = g_new0(int, graph->n);
    g_autofree int *slot = g_new0(int, graph->n);
    Queue queue = {graph, lead, key, is_begun, heap, slot, 0};
    for (int i = 0; i < graph->n; i++) {
        key[i] = line->place[i] + lead * spread_csr_degree(graph, i);
        sift_up(&queue, i, queue.size++);
    }
    for (int k = 0; k < graph->n; k++) {
        int node = order[k] = take_first(&queue);
        begin_row(&queue, node);
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            begin_row(&queue, graph->to[e]);
    }
}
