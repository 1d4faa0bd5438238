/* What a layout may decide besides node positions: curved edges, label places, cluster boxes. */
#pragma once

#include "core/geometry.h"

/* One edge, from tail to head, with the meaning of Graphviz's `pos`. An absent point has x = NAN.
 */
typedef struct {
    SpreadPoint *points; /* 3k + 1 control points of cubic Béziers; NULL for a straight edge */
    int n_points;
    SpreadPoint tail_tip, head_tip; /* where arrowheads end; the curve stops short of them */
    SpreadPoint label, tail_label, head_label, external_label; /* centres */
} SpreadRoute;

typedef struct {
    SpreadBox box; /* empty where the box simply follows the members */
    SpreadPoint label;
} SpreadClusterPlace;

typedef struct {
    int n_edges, n_subgraphs;
    SpreadRoute *edges;
    SpreadClusterPlace *subgraphs;
    SpreadPoint graph_label;
} SpreadRoutes;

#define SPREAD_NOWHERE ((SpreadPoint){NAN, NAN})

/* Everything starts absent. Each route's `points` is freed with g_free(). */
SpreadRoutes *spread_routes_new(int n_edges, int n_subgraphs);
SpreadRoutes *spread_routes_ref(SpreadRoutes *routes);
void spread_routes_unref(SpreadRoutes *routes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRoutes, spread_routes_unref)
