/* Saves drawings, tables and workspaces, and exports or copies pictures, on a worker thread.
 *
 * Signals:
 *   started ()
 *   finished (gboolean success)   also when the file chooser is cancelled */
#pragma once

#include "app/model/node-rows.h"
#include "app/window/notifier.h"
#include "app/workspace/workspace.h"

#define SPREAD_TYPE_FILE_SAVER (spread_file_saver_get_type())
G_DECLARE_FINAL_TYPE(SpreadFileSaver, spread_file_saver, SPREAD, FILE_SAVER, GObject)

/* Adds the save and export actions to `window`. */
SpreadFileSaver *spread_file_saver_new(GtkWindow *window, SpreadWorkspace *workspace,
                                       SpreadNotifier *notifier);

/* Asks for a file name, and saves the active pane. */
void spread_file_saver_save_as(SpreadFileSaver *self, SpreadOutputFormat format);
/* Asks for a file name if `path` is NULL. */
void spread_file_saver_save_table(SpreadFileSaver *self, const SpreadNodeRows *rows,
                                  const char *path);
void spread_file_saver_cancel(SpreadFileSaver *self);

/* For a new document: the workspace file that Save writes to, or NULL to make it ask. */
void spread_file_saver_set_workspace_file(SpreadFileSaver *self, GFile *file);

/* A description of the save in progress, or NULL. */
const char *spread_file_saver_get_status(SpreadFileSaver *self);

/* The entity tag of the document's file if this saver has overwritten it, or NULL. */
const char *spread_file_saver_get_etag(SpreadFileSaver *self);
