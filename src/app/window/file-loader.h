/* Opens files on a worker thread, with the work that was saved for them. It owns the objects
 * that reload the document and save its state automatically.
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

/* `companion` may be NULL. It opens in another window, unless either file is the table of nodes for
 * the other. */
void spread_file_loader_open(SpreadFileLoader *self, GFile *file, GFile *companion);
void spread_file_loader_cancel(SpreadFileLoader *self);

/* A description of the load in progress, or NULL. */
const char *spread_file_loader_get_status(SpreadFileLoader *self);
