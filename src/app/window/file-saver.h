/* Saves drawings, exports pictures and copies them to the clipboard, on a worker thread.
 *
 * Signals:
 *   started ()
 *   finished (gboolean success)   also when the file chooser is cancelled */
#pragma once

#include "app/window/notifier.h"
#include "app/workspace/workspace.h"

#define SPREAD_TYPE_FILE_SAVER (spread_file_saver_get_type())
G_DECLARE_FINAL_TYPE(SpreadFileSaver, spread_file_saver, SPREAD, FILE_SAVER, GObject)

/* Adds the save and export actions to `window`. */
SpreadFileSaver *spread_file_saver_new(GtkWindow *window, SpreadWorkspace *workspace,
                                       SpreadNotifier *notifier);

/* Asks for a file name, and saves the active pane. */
void spread_file_saver_save_as(SpreadFileSaver *self, SpreadOutputFormat format);
void spread_file_saver_cancel(SpreadFileSaver *self);

/* A description of the save in progress, or NULL. */
const char *spread_file_saver_get_status(SpreadFileSaver *self);

/* The entity tag of the document's file if this saver has overwritten it, or NULL. */
const char *spread_file_saver_get_etag(SpreadFileSaver *self);
