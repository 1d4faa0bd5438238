/* Watches the document's files, and reads them again when they change.
 *
 * Signals:
 *   changed ()   reloading has started or ended */
#pragma once

#include "app/window/file-saver.h"

#define SPREAD_TYPE_RELOADER (spread_reloader_get_type())
G_DECLARE_FINAL_TYPE(SpreadReloader, spread_reloader, SPREAD, RELOADER, GObject)

SpreadReloader *spread_reloader_new(SpreadWorkspace *workspace, SpreadNotifier *notifier,
                                    SpreadFileSaver *saver);

/* Cancels a reload, and watches the files of `document` from now on. */
void spread_reloader_watch(SpreadReloader *self, const SpreadDocument *document);
void spread_reloader_reload(SpreadReloader *self);
void spread_reloader_cancel(SpreadReloader *self);

/* A description of the reload in progress, or NULL. */
const char *spread_reloader_get_status(SpreadReloader *self);
