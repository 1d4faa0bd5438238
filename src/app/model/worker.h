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
} SpreadWorker;

/* Cancels the slot's previous work. The program does not exit until the thread has returned. */
void spread_worker_start(GCancellable **slot, const SpreadWorker *worker, gpointer owner,
                         gpointer data);
void spread_worker_cancel(GCancellable **slot);
