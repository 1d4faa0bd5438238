/* Cancelling a call into a library that cannot be interrupted.
 *
 * The call runs on a thread of its own. On cancellation the caller stops waiting, and the thread
 * runs on until the call returns. */
#pragma once

#include <gio/gio.h>

/* Calls `function`, then `release`, on `data`, which must hold all that they use. Returns FALSE if
 * cancelled, when `function` may still be running. Without a `cancellable` it is a plain call. */
gboolean spread_call_detached(void (*function)(gpointer), gpointer data, GDestroyNotify release,
                              GCancellable *cancellable, GError **error);
