#include "core/routes.h"

SpreadRoutes *spread_routes_new(int n_edges, int n_subgraphs)
{
    SpreadRoutes *routes = g_atomic_rc_box_new(SpreadRoutes);
    *routes = (SpreadRoutes){
        .n_edges = n_edges,
        .n_subgraphs = n_subgraphs,
        .edges = g_new0(SpreadRoute, n_edges),
        .subgraphs = g_new(SpreadClusterPlace, n_subgraphs),
        .graph_label = SPREAD_NOWHERE,
    };
    for (int e = 0; e < n_edges; e++) {
        SpreadRoute *route = &routes->edges[e];
        route->tail_tip = route->head_tip = SPREAD_NOWHERE;
        route->label = route->tail_label = route->head_label = SPREAD_NOWHERE;
        route->external_label = SPREAD_NOWHERE;
    }
    for (int s = 0; s < n_subgraphs; s++)
        routes->subgraphs[s] = (SpreadClusterPlace){SPREAD_BOX_EMPTY, SPREAD_NOWHERE};
    return routes;
}

SpreadRoutes *spread_routes_ref(SpreadRoutes *routes)
{
    return g_atomic_rc_box_acquire(routes);
}

static void clear_routes(gpointer data)
{
    SpreadRoutes *routes = data;
    for (int e = 0; e < routes->n_edges; e++)
        g_free(routes->edges[e].points);
    g_free(routes->edges);
    g_free(routes->subgraphs);
}

void spread_routes_unref(SpreadRoutes *routes)
{
    g_atomic_rc_box_release_full(routes, clear_routes);
}
