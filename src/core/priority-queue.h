/* An indexed binary min-heap of the items 0 … capacity - 1, with decrease-key. Each operation costs
 * O(log size). Ties are broken arbitrarily, but the same way on every run. */
#pragma once

#include <glib.h>

typedef struct {
    int size;
    int *heap;
    int *slot;   /* by item: its index in `heap`, or -1 if it is not queued */
    double *key; /* by item: the last key pushed, also after the item is popped */
} SpreadPriorityQueue;

SpreadPriorityQueue spread_priority_queue_new(int capacity);
void spread_priority_queue_clear(SpreadPriorityQueue *queue);

/* Inserts `item`, or decreases its key if it is queued already; a key that is no lower is then
 * ignored. Returns whether the queue changed. */
gboolean spread_priority_queue_push(SpreadPriorityQueue *queue, int item, double key);

/* Removes and returns an item with the minimum key, or -1 if the queue is empty. */
int spread_priority_queue_pop(SpreadPriorityQueue *queue);

static inline gboolean spread_priority_queue_contains(const SpreadPriorityQueue *queue, int item)
{
    return queue->slot[item] >= 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadPriorityQueue, spread_priority_queue_clear)
