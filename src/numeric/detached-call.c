#include "numeric/detached-call.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define POLL_INTERVAL (10 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    void (*function)(gpointer);
    gpointer data;
    GDestroyNotify release;
    gboolean done;
} Call;

static GMutex lock;
static GCond finished;
static int n_running;

/* OpenBLAS' destructor would unmap the buffer that a running call uses. */
static void skip_destructors_if_running(int status, void *unused)
{
    if (g_atomic_int_get(&n_running) > 0) {
        fflush(NULL);
        _exit(status);
    }
}

static gpointer run(gpointer data)
{
    Call *call = data;
    call->function(call->data);
    call->release(call->data);
    g_atomic_int_add(&n_running, -1);
    g_mutex_lock(&lock);
    call->done = TRUE;
    g_cond_broadcast(&finished);
    g_mutex_unlock(&lock);
    g_atomic_rc_box_release(call);
    return NULL;
}

static gboolean start_thread(Call *call)
{
    static gsize registered;
    if (g_once_init_enter(&registered)) {
        on_exit(skip_destructors_if_running, NULL);
        g_once_init_leave(&registered, 1);
    }
    GThread *thread = g_thread_try_new("detached-call", run, call, NULL);
    if (thread)
        g_thread_unref(thread);
    return thread != NULL;
}

gboolean spread_call_detached(void (*function)(gpointer), gpointer data, GDestroyNotify release,
                              GCancellable *cancellable, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(cancellable, error)) {
        release(data);
        return FALSE;
    }
    Call *call = g_atomic_rc_box_new(Call);
    *call = (Call){function, data, release};
    g_atomic_rc_box_acquire(call); /* for run() */
    g_atomic_int_inc(&n_running);
    if (!cancellable || !start_thread(call))
        run(call);

    g_mutex_lock(&lock);
    while (!call->done && !g_cancellable_set_error_if_cancelled(cancellable, error))
        g_cond_wait_until(&finished, &lock, g_get_monotonic_time() + POLL_INTERVAL);
    gboolean done = call->done;
    g_mutex_unlock(&lock);
    g_atomic_rc_box_release(call);
    return done;
}
