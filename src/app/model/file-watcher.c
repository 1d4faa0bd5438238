#include "app/model/file-watcher.h"

/* Longer than the pauses within one save, and short enough not to be noticed. */
#define DEBOUNCE_MILLISECONDS 250
/* The monitor reports a file that is still being written at least this often. */
#define REPORT_MILLISECONDS 100

struct SpreadFileWatcher {
    GFileMonitor *monitor;
    guint timer;
    gboolean (*changed)(gpointer data);
    gpointer data;
};

static gboolean on_timeout(gpointer data)
{
    SpreadFileWatcher *watcher = data;
    if (!watcher->changed(watcher->data))
        return G_SOURCE_CONTINUE;
    watcher->timer = 0;
    return G_SOURCE_REMOVE;
}

static void on_event(SpreadFileWatcher *watcher, GFile *file, GFile *other, GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_ATTRIBUTE_CHANGED)
        return;
    g_clear_handle_id(&watcher->timer, g_source_remove);
    watcher->timer = g_timeout_add(DEBOUNCE_MILLISECONDS, on_timeout, watcher);
}

SpreadFileWatcher *spread_file_watcher_new(GFile *file, gboolean (*changed)(gpointer data),
                                           gpointer data)
{
    SpreadFileWatcher *watcher = g_new(SpreadFileWatcher, 1);
    *watcher = (SpreadFileWatcher){.changed = changed, .data = data};
    watcher->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (watcher->monitor) {
        g_file_monitor_set_rate_limit(watcher->monitor, REPORT_MILLISECONDS);
        g_signal_connect_swapped(watcher->monitor, "changed", G_CALLBACK(on_event), watcher);
    }
    return watcher;
}

void spread_file_watcher_free(SpreadFileWatcher *watcher)
{
    if (watcher->monitor) {
        g_signal_handlers_disconnect_by_data(watcher->monitor, watcher);
        g_file_monitor_cancel(watcher->monitor);
        g_object_unref(watcher->monitor);
    }
    g_clear_handle_id(&watcher->timer, g_source_remove);
    g_free(watcher);
}
