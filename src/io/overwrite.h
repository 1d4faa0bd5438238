/* Refusing an output that would destroy the input. */
#pragma once

#include "core/graph.h"
#include "io/output.h"

/* Fails with SPREAD_ERROR_UNSUITABLE if `path` is, under any name, the table of nodes, or the input
 * when `graph` in `format` would not hold all that it does. `graph` is the one to be written,
 * perhaps a subgraph view. "-" is a standard stream; `input_path` and `nodes_path` may be NULL. */
gboolean spread_overwrite_check(const char *path, SpreadOutputFormat format,
                                const SpreadGraph *graph, const char *input_path,
                                const char *nodes_path, GError **error);
