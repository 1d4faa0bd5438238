/* The workspaces that are saved automatically: one file for each graph's file, in the user's state
 * directory. The oldest are removed when the store exceeds its limits. */
#pragma once

#include "app/model/document.h"
#include "app/state/state.h"

/* Saves on a worker thread, in the order of the calls, and takes ownership of `state`. An initial
 * state removes the file instead. On failure, emits "failed" with a message on `owner`. */
void spread_store_save(const SpreadDocument *document, SpreadState *state, GObject *owner);

/* The file for `source`, or NULL if there is none. Waits for earlier saves, so it must not be
 * called on the main thread. */
GFile *spread_store_find(GFile *source);

/* Renames a file of the store that cannot be used, so that it is not overwritten. Returns the path
 * that it then has. */
char *spread_store_set_aside(GFile *file);
