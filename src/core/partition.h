/* A division of a graph's nodes into groups, such as communities. Immutable once shared. */
#pragma once

#include <glib.h>

typedef struct {
    int n_nodes, n_groups;
    int *group; /* of each node; groups are numbered from 0, the largest first */
} SpreadPartition;

/* Nodes with the same label, from 0 to n_nodes - 1, form a group. Groups of equal size are numbered
 * in the order of their first nodes. O(n log n). */
SpreadPartition *spread_partition_new(const int *label, int n_nodes);
SpreadPartition *spread_partition_ref(const SpreadPartition *partition);
void spread_partition_unref(SpreadPartition *partition);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadPartition, spread_partition_unref)
