/* Text search over nodes and edges. */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

/* The nodes (an array of int) whose name, label or other attribute contains `query`, ignoring case,
 * and the endpoints of edges that match. Exact name matches come first. Geometric attributes, such
 * as `pos`, are skipped. */
GArray *spread_search(const SpreadGraph *graph, const char *query, GCancellable *cancellable);
