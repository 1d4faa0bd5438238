/* Finding nodes by their text. */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

/* The nodes (an array of int) whose name, label or other attribute holds `query` in any letter
 * case, and the ends of edges whose label or attribute does. Whole names come first. Attributes
 * that only record geometry, such as `pos`, are passed over. */
GArray *spread_search(const SpreadGraph *graph, const char *query, GCancellable *cancellable);
