#include "app/model/watch.h"

/* Longer than the gaps within one save, and too short to feel like waiting. */
#define QUIET_MILLISECONDS 250
/* The monitor reports a file that is still being written at least this often. */
#define REPORT_MILLISECONDS 100

struct SpreadWatch {
    GFileMonitor *monitor;
    guint timer;
    gboolean (*changed)(gpointer data);
    gpointer data;
};

static gboolean on_quiet(gpointer data)
{
    SpreadWatch *watch = data;
    if (!watch->changed(watch->data))
        return G_SOURCE_CONTINUE;
    watch->timer = 0;
    return G_SOURCE_REMOVE;
}

static void on_event(SpreadWatch *watch, GFile *file, GFile *other, GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_ATTRIBUTE_CHANGED)
        return;
    g_clear_handle_id(&watch->timer, g_source_remove);
    watch->timer = g_timeout_add(QUIET_MILLISECONDS, on_quiet, watch);
}

SpreadWatch *spread_watch_new(GFile *file, gboolean (*changed)(gpointer data), gpointer data)
{
    SpreadWatch *watch = g_new(SpreadWatch, 1);
    *watch = (SpreadWatch){.changed = changed, .data = data};
    watch->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (watch->monitor) {
        g_file_monitor_set_rate_limit(watch->monitor, REPORT_MILLISECONDS);
        g_signal_connect_swapped(watch->monitor, "changed", G_CALLBACK(on_event), watch);
    }
    return watch;
}

void spread_watch_free(SpreadWatch *watch)
{
    if (watch->monitor) {
        g_signal_handlers_disconnect_by_data(watch->monitor, watch);
        g_file_monitor_cancel(watch->monitor);
        g_object_unref(watch->monitor);
    }
    g_clear_handle_id(&watch->timer, g_source_remove);
    g_free(watch);
}
