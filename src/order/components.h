/* The driver of every ordering: it orders each connected component separately, concatenates the
 * results, and draws the nodes along a line. */
#pragma once

#include "core/method.h"

/* One connected component of at least three nodes, within the order of the whole graph. */
typedef struct {
    SpreadJob *job;
    const SpreadCsr *graph;
    const int *nodes; /* the indices of its nodes in the whole graph */
    int first;        /* its first position */
    const int *whole_order;
} SpreadOrderComponent;

/* Lists the component's nodes in `order`. */
typedef gboolean (*SpreadComponentOrderer)(const SpreadOrderComponent *component, int *order,
                                           gconstpointer data, GError **error);

SpreadDrawing *spread_order_components(SpreadJob *job, SpreadComponentOrderer orderer,
                                       gconstpointer data, GError **error);

/* The progress of the whole job when `fraction` of this component is done. */
double spread_order_progress(const SpreadOrderComponent *component, double fraction);

/* The current order of the whole graph, with the component in `order`. */
SpreadDrawing *spread_order_partial_drawing(const SpreadOrderComponent *component,
                                            const int *order);

/* Copies `order`; NULL is the file's order. */
SpreadDrawing *spread_order_drawing(const SpreadGraph *graph, const int *order);
