/* Saves the workspace to the store shortly after each change.
 *
 * Signals:
 *   failed (const char *message) */
#pragma once

#include "app/window/notifier.h"
#include "app/workspace/workspace.h"

#define SPREAD_TYPE_AUTOSAVER (spread_autosaver_get_type())
G_DECLARE_FINAL_TYPE(SpreadAutosaver, spread_autosaver, SPREAD, AUTOSAVER, GObject)

SpreadAutosaver *spread_autosaver_new(SpreadWorkspace *workspace, SpreadNotifier *notifier);

/* Starts the save that is due, if any. Disposing of the autosaver does the same. */
void spread_autosaver_flush(SpreadAutosaver *self);
