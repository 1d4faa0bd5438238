/* Divides a frame among a graph's components. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

typedef struct {
    int first, n_nodes; /* in the list of nodes */
    double volume;
    SpreadBox box;
} SpreadRegion;

typedef struct {
    SpreadRegion *regions; /* the largest first */
    int n_regions;
    int *nodes; /* component by component */
    int *index; /* of each node within its component */
} SpreadRegions;

/* Each component gets a rectangle in proportion to its volume, and together they tile the frame.
 * Volumes are positive. */
SpreadRegions *spread_regions_new(const SpreadCsr *graph, const double *volume, SpreadBox frame);
void spread_regions_free(SpreadRegions *regions);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRegions, spread_regions_free)
