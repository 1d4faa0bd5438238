/* Cancellable work on a worker thread. The owner keeps one GCancellable slot for each kind of work,
 * which is non-NULL while that work runs, and cancels it in dispose. */
#pragma once

#include <gio/gio.h>

typedef struct {
    /* Called on a worker thread. Stores its results in `data`. */
    gboolean (*run)(gpointer data, GCancellable *cancellable, GError **error);
    /* Called on the main thread after the slot is cleared; not called if cancelled. */
    void (*done)(gpointer owner, gpointer data, const GError *error);
    /* Called on the main thread. */
    GDestroyNotify free;
    /* Called on the main thread when queued work reaches the front of its queue; may be NULL. */
    void (*begin)(gpointer owner, gpointer data);
} SpreadWorker;

/* Cancels the slot's previous work. The program does not exit until the thread has returned. */
void spread_worker_start(GCancellable **slot, const SpreadWorker *worker, gpointer owner,
                         gpointer data);
void spread_worker_cancel(GCancellable **slot);

/* Work that runs one item at a time, in order. Zero is an empty queue; its owner clears it in
 * dispose. */
typedef struct {
    GCancellable *running;
    GQueue waiting;
} SpreadWorkQueue;

/* An item that is `replaceable` is dropped if another arrives before it has begun, so that requests
 * may come at any rate. */
void spread_work_queue_push(SpreadWorkQueue *queue, const SpreadWorker *worker, gpointer owner,
                            gpointer data, gboolean replaceable);
void spread_work_queue_clear(SpreadWorkQueue *queue);

static inline gboolean spread_work_queue_is_empty(const SpreadWorkQueue *queue)
{
    return !queue->running && queue->waiting.length == 0;
}
