/* Slow work on a worker thread. An owner keeps one slot for each kind of work, which is not NULL
 * while that work goes on, and cancels it when it is disposed of. */
#pragma once

#include <gio/gio.h>

typedef struct {
    /* On a worker thread. Leaves its results in `data`. */
    gboolean (*run)(gpointer data, GCancellable *cancellable, GError **error);
    /* On the main thread, with the slot already empty; never after cancelling. */
    void (*done)(gpointer owner, gpointer data, const GError *error);
    /* On the main thread. */
    GDestroyNotify free;
} SpreadWork;

/* Cancels what the slot held. The program does not exit until the thread has returned. */
void spread_work_start(GCancellable **slot, const SpreadWork *work, gpointer owner, gpointer data);
void spread_work_cancel(GCancellable **slot);
