/* A debounced file monitor: reports a change once writing has paused. */
#pragma once

#include <gio/gio.h>

typedef struct SpreadFileWatcher SpreadFileWatcher;

/* `changed` returns FALSE to be called again a little later. It is never called for a file that
 * cannot be monitored. */
SpreadFileWatcher *spread_file_watcher_new(GFile *file, gboolean (*changed)(gpointer data),
                                           gpointer data);
void spread_file_watcher_free(SpreadFileWatcher *watcher);
