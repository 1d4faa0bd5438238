/* What every ordering does with a whole graph: it orders each component by itself, puts them end
 * to end, and draws the result along a line. */
#pragma once

#include "core/method.h"

/* One connected component of at least three nodes, within the order of the whole graph. */
typedef struct {
    SpreadJob *job;
    const SpreadCsr *graph;
    const int *nodes; /* what its nodes are in the whole graph */
    int first;        /* its first place */
    const int *whole_order;
} SpreadOrderPart;

/* Lists the part's nodes in `order`. */
typedef gboolean (*SpreadPartOrderer)(const SpreadOrderPart *part, int *order, gconstpointer data,
                                      GError **error);

SpreadDrawing *spread_order_parts(SpreadJob *job, SpreadPartOrderer orderer, gconstpointer data,
                                  GError **error);

/* The share of the whole job that is done when `fraction` of this part is. */
double spread_part_progress(const SpreadOrderPart *part, double fraction);

/* The whole graph as it stands, with the part in `order`. */
SpreadDrawing *spread_part_drawing(const SpreadOrderPart *part, const int *order);

/* Copies `order`; NULL is the file's order. */
SpreadDrawing *spread_order_drawing(const SpreadGraph *graph, const int *order);
