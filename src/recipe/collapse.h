/* Collapses clusters, or the nodes that share a column's value, and styles the result.
 *
 * `column` is a column's name, or "cluster" for the graph's clusters if it has any. A group is
 * named after its cluster or its value; a computed value follows its column's name, as in
 * "community 3".
 */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

/* The `column` that collapses the outermost clusters. Expanding one shows its nested clusters,
 * still collapsed. */
#define SPREAD_QUERY_CLUSTERS "cluster"

/* FALSE also where that name is only an attribute's, in a graph without clusters. */
gboolean spread_column_means_clusters(const SpreadGraph *graph, const char *column);

/* Nodes in no group stay, as do the members of the groups named in `expanded`. Each group and each
 * merged edge has the attribute `count`, and a label that shows it. The groups are labelled boxes,
 * unless `graph` has dots and the result is too large for boxes. */
SpreadGraph *spread_collapse(const SpreadGraph *graph, const char *column,
                             const char *const *expanded, GCancellable *cancellable,
                             GError **error);

/* The names of the groups that contain `node`, the outermost first. Call it after
 * spread_collapse(), which has computed the column. */
GStrv spread_groups_around(const SpreadGraph *graph, const char *column, int node);
