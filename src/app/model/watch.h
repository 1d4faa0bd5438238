/* Tells when a file has changed and its writer has paused. */
#pragma once

#include <gio/gio.h>

typedef struct SpreadWatch SpreadWatch;

/* `changed` returns FALSE to be told again a little later. A file that cannot be watched simply
 * never changes. */
SpreadWatch *spread_watch_new(GFile *file, gboolean (*changed)(gpointer data), gpointer data);
void spread_watch_free(SpreadWatch *watch);
