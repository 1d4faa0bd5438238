#include "core/priority-queue.h"

SpreadPriorityQueue spread_priority_queue_new(int capacity)
{
    SpreadPriorityQueue queue = {0, g_new(int, capacity), g_new(int, capacity),
                                 g_new(double, capacity)};
    for (int item = 0; item < capacity; item++)
        queue.slot[item] = -1;
    return queue;
}

void spread_priority_queue_clear(SpreadPriorityQueue *queue)
{
    g_free(queue->heap);
    g_free(queue->slot);
    g_free(queue->key);
}

static void store(SpreadPriorityQueue *queue, int item, int slot)
{
    queue->heap[slot] = item;
    queue->slot[item] = slot;
}

static void sift_up(SpreadPriorityQueue *queue, int item, int slot)
{
    for (; slot > 0 && queue->key[queue->heap[(slot - 1) / 2]] > queue->key[item];
         slot = (slot - 1) / 2)
        store(queue, queue->heap[(slot - 1) / 2], slot);
    store(queue, item, slot);
}

gboolean spread_priority_queue_push(SpreadPriorityQueue *queue, int item, double key)
{
    gboolean is_queued = spread_priority_queue_contains(queue, item);
    if (is_queued && key >= queue->key[item])
        return FALSE;
    queue->key[item] = key;
    sift_up(queue, item, is_queued ? queue->slot[item] : queue->size++);
    return TRUE;
}

/* Bottom-up deletion: the hole at the root moves down to a leaf, and the last item sifts up. */
int spread_priority_queue_pop(SpreadPriorityQueue *queue)
{
    if (queue->size == 0)
        return -1;
    int first = queue->heap[0], last = queue->heap[--queue->size], slot = 0;
    for (int child = 1; child < queue->size; slot = child, child = 2 * child + 1) {
        child += child + 1 < queue->size &&
                 queue->key[queue->heap[child + 1]] < queue->key[queue->heap[child]];
        store(queue, queue->heap[child], slot);
    }
    sift_up(queue, last, slot);
    queue->slot[first] = -1;
    return first;
}
