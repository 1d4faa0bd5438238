/* Modularity (Newman and Girvan), and how much of it chance alone would give. */
#pragma once

#include "core/csr.h"
#include "core/partition.h"

#include <gio/gio.h>

/* The fraction of the weight within groups, less that expected from the degrees. 0 for a graph
 * without edges. O(n + m). */
double spread_modularity(const SpreadCsr *graph, const SpreadPartition *partition);

/* The modularity that Leiden finds when the edges are rewired at random, keeping the degrees and
 * the weights. It hardly depends on the graph's size, so a large graph is represented by a sample
 * of its nodes. Returns NAN if cancelled. */
double spread_rewired_modularity(const SpreadCsr *graph, guint64 seed, GCancellable *cancellable);
