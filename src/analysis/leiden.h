/* Communities that maximise modularity. */
#pragma once

#include "core/csr.h"
#include "core/partition.h"

#include <gio/gio.h>

typedef struct {
    double resolution; /* γ: 1 is ordinary modularity, and more gives smaller communities */
    guint64 seed;
    int n_iterations; /* each starts from the result of the one before */
} SpreadLeidenOptions;

/* Resolution 1, seed 1 and two iterations. */
SpreadLeidenOptions spread_leiden_defaults(void);

/* Every community is connected, so a node without edges is a community of its own. The result does
 * not depend on the number of threads. Returns NULL if cancelled; `cancellable` may be NULL. */
SpreadPartition *spread_leiden(const SpreadCsr *graph, const SpreadLeidenOptions *options,
                               GCancellable *cancellable);
