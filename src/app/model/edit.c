#include "app/model/edit.h"

SpreadDrawing *spread_edit_pin(const SpreadDrawing *drawing, int node, gboolean pinned)
{
    SpreadDrawing *edited = spread_drawing_copy(drawing);
    if (!edited->pinned)
        edited->pinned = g_new0(guint8, drawing->graph->n_nodes);
    edited->pinned[node] = pinned;
    return edited;
}

static gboolean contains(const SpreadSubgraph *subgraph, int node)
{
    for (int k = 0; k < subgraph->n_nodes; k++) {
        if (subgraph->nodes[k] == node)
            return TRUE;
    }
    return FALSE;
}

static SpreadRoutes *routes_without(const SpreadRoutes *routes, const SpreadGraph *graph, int node)
{
    SpreadRoutes *kept = spread_routes_new(routes->origin, routes->n_edges, routes->n_subgraphs);
    kept->graph_label = routes->graph_label;
    for (int e = 0; e < routes->n_edges; e++) {
        SpreadRoute route = spread_routes_get(routes, e);
        if (graph->edges[e].tail != node && graph->edges[e].head != node)
            spread_routes_set(kept, e, &route);
    }
    for (int s = 0; s < routes->n_subgraphs; s++) {
        if (!contains(&graph->subgraphs[s], node))
            kept->subgraphs[s] = routes->subgraphs[s];
    }
    return kept;
}

SpreadDrawing *spread_edit_move(const SpreadDrawing *drawing, int node, SpreadPoint position)
{
    SpreadDrawing *edited = spread_edit_pin(drawing, node, TRUE);
    edited->position[node] = position;
    edited->extent = spread_box_of(edited->position, drawing->graph->n_nodes);
    edited->dot_diameter = drawing->dot_diameter;
    if (drawing->routes) {
        spread_routes_unref(edited->routes);
        edited->routes = routes_without(drawing->routes, drawing->graph, node);
    }
    return edited;
}
