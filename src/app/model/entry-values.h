/* The values of matrix entries. A graph does not keep them, so each is looked up in the file's text
 * on a worker thread when it is first asked for.
 *
 * Signals:
 *   changed ()   a value has been found */
#pragma once

#include "app/model/selection.h"

#include <glib-object.h>

#define SPREAD_TYPE_ENTRY_VALUES (spread_entry_values_get_type())
G_DECLARE_FINAL_TYPE(SpreadEntryValues, spread_entry_values, SPREAD, ENTRY_VALUES, GObject)

/* The value as text, or NULL until it is known. */
const char *spread_entry_values_get(SpreadEntryValues *self, const SpreadSelection *entry);

/* Releases the graph that the values belong to. */
void spread_entry_values_clear(SpreadEntryValues *self);
