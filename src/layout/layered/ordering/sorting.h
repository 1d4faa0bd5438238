/* Sorting a layer by keys, as far as is lawful. */
#pragma once

#include "layout/layered/ordering/order.h"

typedef struct SpreadSortEntry SpreadSortEntry;
typedef struct SpreadSortCluster SpreadSortCluster;

typedef struct {
    double *key; /* of each vertex: the caller sets them, and sorting may change them */
    SpreadSortEntry *entries;
    SpreadSortCluster *clusters;
} SpreadSorter;

SpreadSorter *spread_sorter_new(const SpreadLayering *layering);
void spread_sorter_free(SpreadSorter *sorter);

/* Ties keep their order. Clusters that reach into the layer on the `settled` side keep the order
 * that they have there, so the whole is lawful again only once a sweep away from that side has
 * reached the far end. Does not update the count of crossings. */
void spread_sort_layer(SpreadSorter *sorter, SpreadLayerOrder *order, int layer,
                       SpreadSide settled);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSorter, spread_sorter_free)
