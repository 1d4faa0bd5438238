/* The boxes of clusters, and the position of the graph's label. */
#pragma once

#include "core/drawing.h"

/* A cluster's box, which is the bounds of its members and nested clusters plus its margin and
 * label. */
SpreadBox spread_cluster_box(const SpreadGraph *graph, int s, SpreadBox content);

/* For each subgraph, the box that the layout gave it, or else one around the members, their nested
 * clusters and the label. The box is empty for a subgraph that is not a cluster or has no nodes.
 * Free with g_free(). */
SpreadClusterLayout *spread_cluster_layouts(const SpreadDrawing *drawing);

/* The centre of the graph's label of `size`, beside a drawing that fills `bounds`. */
SpreadPoint spread_graph_label_position(const SpreadDrawing *drawing, SpreadBox bounds,
                                        SpreadPoint size);
