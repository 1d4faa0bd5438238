#include "core/routes.h"

#define N_ANCHORS 6

typedef struct SpreadPointRange {
    int first, n;
} Range;

/* The tips and labels of a SpreadRoute, in its order. */
typedef struct SpreadRouteAnchors {
    SpreadPoint at[N_ANCHORS];
} Anchors;

static Anchors anchors_of(const SpreadRoute *route)
{
    return (Anchors){{route->tail_tip, route->head_tip, route->label, route->tail_label,
                      route->head_label, route->external_label}};
}

static gboolean any_is_present(const Anchors *anchors)
{
    for (int k = 0; k < N_ANCHORS; k++) {
        if (!isnan(anchors->at[k].x))
            return TRUE;
    }
    return FALSE;
}

SpreadRoutes *spread_routes_new(SpreadRoutesOrigin origin, int n_edges, int n_subgraphs)
{
    SpreadRoutes *routes = g_atomic_rc_box_new(SpreadRoutes);
    *routes = (SpreadRoutes){
        .origin = origin,
        .n_edges = n_edges,
        .n_subgraphs = n_subgraphs,
        .subgraphs = g_new(SpreadClusterLayout, n_subgraphs),
        .graph_label = SPREAD_NO_POINT,
        .node_labels = g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
        .curves = g_new0(Range, n_edges),
        .points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
    };
    for (int s = 0; s < n_subgraphs; s++)
        routes->subgraphs[s] = (SpreadClusterLayout){SPREAD_BOX_EMPTY, SPREAD_NO_POINT};
    return routes;
}

SpreadRoutes *spread_routes_ref(SpreadRoutes *routes)
{
    return g_atomic_rc_box_acquire(routes);
}

static void clear_routes(gpointer data)
{
    SpreadRoutes *routes = data;
    g_free(routes->subgraphs);
    g_free(routes->curves);
    g_array_unref(routes->points);
    g_free(routes->anchors);
    g_array_unref(routes->node_labels);
}

void spread_routes_unref(SpreadRoutes *routes)
{
    g_atomic_rc_box_release_full(routes, clear_routes);
}

SpreadRoute spread_routes_get(const SpreadRoutes *routes, int edge)
{
    SpreadRoute route = SPREAD_NO_ROUTE;
    if (!routes)
        return route;
    if (routes->anchors) {
        const SpreadPoint *at = routes->anchors[edge].at;
        route = (SpreadRoute){NULL, 0, at[0], at[1], at[2], at[3], at[4], at[5]};
    }
    Range curve = routes->curves[edge];
    route.points = curve.n > 0 ? &g_array_index(routes->points, SpreadPoint, curve.first) : NULL;
    route.n_points = curve.n;
    return route;
}

void spread_routes_set(SpreadRoutes *routes, int edge, const SpreadRoute *route)
{
    if (route->points != spread_routes_get(routes, edge).points) {
        routes->curves[edge] = (Range){(int)routes->points->len, route->n_points};
        g_array_append_vals(routes->points, route->points, route->n_points);
    }
    Anchors anchors = anchors_of(route);
    if (!routes->anchors && any_is_present(&anchors)) {
        routes->anchors = g_new(Anchors, routes->n_edges);
        for (int e = 0; e < routes->n_edges; e++)
            routes->anchors[e] = anchors_of(&SPREAD_NO_ROUTE);
    }
    if (routes->anchors)
        routes->anchors[edge] = anchors;
}

SpreadPoint spread_routes_node_label(const SpreadRoutes *routes, int node)
{
    return routes && node < (int)routes->node_labels->len
               ? g_array_index(routes->node_labels, SpreadPoint, node)
               : SPREAD_NO_POINT;
}

void spread_routes_set_node_label(SpreadRoutes *routes, int node, SpreadPoint centre)
{
    if (isnan(centre.x) && node >= (int)routes->node_labels->len)
        return;
    while (node >= (int)routes->node_labels->len)
        g_array_append_val(routes->node_labels, SPREAD_NO_POINT);
    g_array_index(routes->node_labels, SpreadPoint, node) = centre;
}

void spread_routes_translate(SpreadRoutes *routes, SpreadPoint offset)
{
    spread_translate((SpreadPoint *)routes->node_labels->data, (int)routes->node_labels->len,
                     offset);
    spread_translate((SpreadPoint *)routes->points->data, (int)routes->points->len, offset);
    for (int e = 0; routes->anchors && e < routes->n_edges; e++)
        spread_translate(routes->anchors[e].at, N_ANCHORS, offset);
    for (int s = 0; s < routes->n_subgraphs; s++) {
        routes->subgraphs[s].box = spread_box_translated(routes->subgraphs[s].box, offset);
        spread_translate(&routes->subgraphs[s].label, 1, offset);
    }
    spread_translate(&routes->graph_label, 1, offset);
}

gsize spread_routes_bytes(const SpreadRoutes *routes)
{
    gsize per_edge = sizeof(Range) + (routes->anchors ? sizeof(Anchors) : 0);
    return per_edge * routes->n_edges + sizeof(SpreadPoint) * routes->points->len;
}
