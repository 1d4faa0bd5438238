/* Text search over nodes and edges. */
#pragma once

#include "app/model/selection.h"

#include <gio/gio.h>

/* The nodes and edges whose name, label or other attribute contains `query`, ignoring case. Exact
 * name matches come first. Geometric attributes, such as `pos`, are skipped. */
SpreadSelection *spread_search(const SpreadGraph *graph, const char *query,
                               GCancellable *cancellable);
