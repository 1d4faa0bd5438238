/* Divides a domain among a graph's components. */
#pragma once

#include "core/buckets.h"
#include "core/csr.h"
#include "core/geometry.h"

typedef struct {
    const int *nodes;
    int n_nodes;
    double volume;
    SpreadBox box;
} SpreadComponentRegion;

typedef struct {
    SpreadBuckets components;
    SpreadComponentRegion *regions; /* the largest first */
    int *index;                     /* of each node within its component */
} SpreadComponentRegions;

/* Tiles the domain with one rectangle per component, in proportion to its volume. The graph is not
 * empty, and volumes are positive. */
SpreadComponentRegions *spread_regions_new(const SpreadCsr *graph, const double *volume,
                                           SpreadBox domain);
void spread_regions_free(SpreadComponentRegions *regions);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadComponentRegions, spread_regions_free)
