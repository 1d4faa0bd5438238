/* Sorting a layer by keys, subject to components, clusters and precedences. */
#pragma once

#include "layout/layered/ordering/order.h"

typedef struct SpreadSortEntry SpreadSortEntry;
typedef struct SpreadSortCluster SpreadSortCluster;

typedef struct {
    double *key; /* of each vertex: the caller sets them, and sorting may change them */
    SpreadSortEntry *entries;
    SpreadSortCluster *clusters;
} SpreadLayerSorter;

SpreadLayerSorter *spread_sorter_new(const SpreadLayering *layering);
void spread_sorter_free(SpreadLayerSorter *sorter);

/* A stable sort. Clusters that extend into the layer on `fixed_side` keep their order there, so the
 * whole order is valid again only after a complete sweep away from that side. Does not update the
 * crossing count. */
void spread_sort_layer(SpreadLayerSorter *sorter, SpreadLayerOrder *order, int layer,
                       SpreadSide fixed_side);

/* The valid order closest to ascending `key`, which has a value for every vertex but the
 * borders. */
SpreadLayerOrder *spread_layer_order_new(const SpreadLayering *layering, const double *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayerSorter, spread_sorter_free)
