/* Opens files on a worker thread, and reloads the document when its file changes.
 *
 * Signals:
 *   changed ()   loading has started or ended */
#pragma once

#include "app/window/close-confirmation.h"

#define SPREAD_TYPE_FILE_LOADER (spread_file_loader_get_type())
G_DECLARE_FINAL_TYPE(SpreadFileLoader, spread_file_loader, SPREAD, FILE_LOADER, GObject)

/* Adds the open and reload actions to `window`, and makes it accept dropped files. */
SpreadFileLoader *spread_file_loader_new(GtkWindow *window, SpreadWorkspace *workspace,
                                         SpreadNotifier *notifier, SpreadFileSaver *saver,
                                         SpreadCloseConfirmation *confirmation);

void spread_file_loader_open(SpreadFileLoader *self, GFile *file);
void spread_file_loader_cancel(SpreadFileLoader *self);

/* A description of the load in progress, or NULL. */
const char *spread_file_loader_get_status(SpreadFileLoader *self);
