/* Computes a graph's node columns on a worker thread, one at a time.
 *
 * Signals:
 *   finished ()                     a column is ready, and another may be required
 *   failed (const char *message) */
#pragma once

#include "analysis/columns.h"

#define SPREAD_TYPE_COLUMN_LOADER (spread_column_loader_get_type())
G_DECLARE_FINAL_TYPE(SpreadColumnLoader, spread_column_loader, SPREAD, COLUMN_LOADER, GObject)

/* The column if it is ready. Otherwise NULL, and it is computed if it exists and the loader is
 * idle. */
const SpreadColumn *spread_column_loader_require(SpreadColumnLoader *self, const SpreadGraph *graph,
                                                 const char *name);

/* "Computing PageRank…", or NULL while idle. */
const char *spread_column_loader_get_status(SpreadColumnLoader *self);

/* The interned name of the column that was last computed, or NULL. */
const char *spread_column_loader_get_name(SpreadColumnLoader *self);
void spread_column_loader_cancel(SpreadColumnLoader *self);
