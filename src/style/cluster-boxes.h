/* Where clusters and the graph's own label are in a drawing. */
#pragma once

#include "core/drawing.h"

/* A cluster's box, from the box round its members and nested clusters: with margin and label. */
SpreadBox spread_dot_cluster_box(const SpreadGraph *graph, int s, SpreadBox content);

/* One place for each subgraph: the layout's, or else a box round the members, their nested clusters
 * and the label. The box is empty for what is no cluster or has no nodes. Free with g_free(). */
SpreadClusterLayout *spread_dot_cluster_places(const SpreadDrawing *drawing);

/* The centre of the graph's label of `size`, beside a drawing that fills `bounds`. */
SpreadPoint spread_dot_graph_label_place(const SpreadDrawing *drawing, SpreadBox bounds,
                                         SpreadPoint size);
