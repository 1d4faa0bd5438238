/* Tells ThreadSanitizer of the synchronisation inside GLib, which it cannot see because GLib is not
 * instrumented. build-aux/check-races links these wrappers in with the linker's --wrap. */
#include <gio/gio.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker and the sanitizer choose these names. */
void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

WRAP(void, g_mutex_lock, GMutex *mutex)
{
    __real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, GCond *condition, GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_cond_wait(condition, mutex);
    __tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, GCond *condition, GMutex *mutex, gint64 end_time)
{
    __tsan_release(mutex);
    gboolean signalled = __real_g_cond_wait_until(condition, mutex, end_time);
    __tsan_acquire(mutex);
    return signalled;
}

WRAP(gboolean, g_once_init_enter, void *location)
{
    gboolean is_first = __real_g_once_init_enter(location);
    __tsan_acquire(location);
    return is_first;
}

WRAP(void, g_once_init_leave, void *location, gsize result)
{
    __tsan_release(location);
    __real_g_once_init_leave(location, result);
}

static _Thread_local GDestroyNotify clear_box;

static void acquire_and_clear(gpointer box)
{
    __tsan_acquire(box);
    clear_box(box);
}

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear)
{
    __tsan_release(box);
    clear_box = clear;
    __real_g_atomic_rc_box_release_full(box, acquire_and_clear);
}

static void acquire_and_call_back(GObject *source, GAsyncResult *task, gpointer data)
{
    __tsan_acquire(task);
    ((GAsyncReadyCallback)g_object_get_data(G_OBJECT(task), "callback"))(source, task, data);
}

WRAP(GTask *, g_task_new, gpointer source, GCancellable *cancellable, GAsyncReadyCallback callback,
     gpointer data)
{
    GTask *task = __real_g_task_new(source, cancellable, acquire_and_call_back, data);
    g_object_set_data(G_OBJECT(task), "callback", callback);
    return task;
}

static void acquire_and_run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    __tsan_acquire(task);
    ((GTaskThreadFunc)g_object_get_data(G_OBJECT(task), "run"))(task, source, data, cancellable);
}

WRAP(void, g_task_run_in_thread, GTask *task, GTaskThreadFunc run)
{
    g_object_set_data(G_OBJECT(task), "run", run);
    __tsan_release(task);
    __real_g_task_run_in_thread(task, acquire_and_run);
}

WRAP(void, g_task_return_boolean, GTask *task, gboolean result)
{
    __tsan_release(task);
    __real_g_task_return_boolean(task, result);
}
/* NOLINTEND(bugprone-reserved-identifier) */
