/* What a drawing may fix besides node positions: edge curves, label positions and cluster boxes.
 * They are immutable once shared. */
#pragma once

#include "core/geometry.h"

#define SPREAD_NO_POINT ((SpreadPoint){NAN, NAN})

typedef enum {
    SPREAD_ROUTES_FROM_FILE,
    SPREAD_ROUTES_FROM_GRAPHVIZ,
    SPREAD_ROUTES_FROM_LAYERS,
    SPREAD_ROUTES_FROM_OBSTACLES,
    SPREAD_ROUTES_FROM_BUNDLING, /* curves run from centre to centre, and have no arrow tips */
} SpreadRoutesOrigin;

/* One edge, from tail to head, with the meaning of Graphviz's `pos`. An absent point is
 * SPREAD_NO_POINT. */
typedef struct {
    const SpreadPoint *points; /* 3k + 1 control points of cubic Béziers; NULL if unrouted */
    int n_points;
    SpreadPoint tail_tip, head_tip; /* where arrowheads end; the curve stops short of them */
    SpreadPoint label, tail_label, head_label, external_label; /* centres */
} SpreadRoute;

#define SPREAD_NO_ROUTE                                                                            \
    ((SpreadRoute){NULL, 0, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}})

typedef struct {
    SpreadBox box; /* empty where the box is derived from the members */
    SpreadPoint label;
} SpreadClusterLayout;

typedef struct {
    SpreadRoutesOrigin origin;
    int n_edges, n_subgraphs;
    SpreadClusterLayout *subgraphs;
    SpreadPoint graph_label;

    /* Private. All curves share one array, and an edge without tips or labels costs 8 bytes more
     * than its points. */
    struct SpreadPointRange *curves;
    GArray *points;
    struct SpreadRouteAnchors *anchors; /* NULL until an edge has a tip or a label */
    GArray *node_labels;                /* up to the last node that has one */
} SpreadRoutes;

/* Everything starts absent. */
SpreadRoutes *spread_routes_new(SpreadRoutesOrigin origin, int n_edges, int n_subgraphs);
SpreadRoutes *spread_routes_ref(SpreadRoutes *routes);
void spread_routes_unref(SpreadRoutes *routes);

/* `routes` may be NULL. The result's points are valid until the next spread_routes_set(). */
SpreadRoute spread_routes_get(const SpreadRoutes *routes, int edge);

/* Copies `route`. Its points must not be those of another edge of `routes`. */
void spread_routes_set(SpreadRoutes *routes, int edge, const SpreadRoute *route);

/* The centre of a node's external label (`xlabel`), or SPREAD_NO_POINT. `routes` may be NULL. */
SpreadPoint spread_routes_node_label(const SpreadRoutes *routes, int node);
void spread_routes_set_node_label(SpreadRoutes *routes, int node, SpreadPoint centre);

void spread_routes_translate(SpreadRoutes *routes, SpreadPoint offset);

/* The approximate memory use. */
gsize spread_routes_bytes(const SpreadRoutes *routes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRoutes, spread_routes_unref)
