#include "core/shown-edges.h"

#include "core/subgraph-view.h"

/* `old_edge` gives the edge of `routes` for each edge of `graph`, or -1. */
static SpreadRoutes *renumber_routes(const SpreadRoutes *routes, const SpreadGraph *graph,
                                     const int *old_edge)
{
    SpreadRoutes *result = spread_routes_new(routes->origin, graph->n_edges, graph->n_subgraphs);
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadRoute route =
            old_edge[e] < 0 ? SPREAD_NO_ROUTE : spread_routes_get(routes, old_edge[e]);
        spread_routes_set(result, e, &route);
    }
    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadPoint label = spread_routes_node_label(routes, i);
        if (!isnan(label.x))
            spread_routes_set_node_label(result, i, label);
    }
    for (int s = 0; s < graph->n_subgraphs; s++)
        result->subgraphs[s] = routes->subgraphs[s];
    result->graph_label = routes->graph_label;
    return result;
}

/* `graph` has the nodes and subgraphs of the drawing's. */
static SpreadDrawing *transfer(const SpreadDrawing *drawing, const SpreadGraph *graph,
                               const int *old_edge)
{
    SpreadDrawing *result = spread_drawing_copy(drawing);
    spread_graph_unref(result->graph);
    result->graph = spread_graph_ref(graph);
    g_clear_pointer(&result->implied, g_free);
    if (drawing->routes) {
        spread_routes_unref(result->routes);
        result->routes = renumber_routes(drawing->routes, graph, old_edge);
    }
    return result;
}

SpreadDrawing *spread_drawing_without_edges(const SpreadDrawing *drawing, const guint8 *hidden)
{
    g_autofree guint8 *shown = g_new(guint8, drawing->graph->n_edges);
    for (int e = 0; e < drawing->graph->n_edges; e++)
        shown[e] = !hidden[e];
    g_autoptr(SpreadGraph) view = spread_graph_filter(drawing->graph, NULL, shown);
    return transfer(drawing, view, view->parent_map->parent_edge);
}

SpreadDrawing *spread_drawing_on_parent(const SpreadDrawing *drawing)
{
    const SpreadParentMap *map = drawing->graph->parent_map;
    SpreadDrawing *result = transfer(drawing, map->parent, map->view_edge);
    result->implied = g_new(guint8, map->parent->n_edges);
    for (int e = 0; e < map->parent->n_edges; e++)
        result->implied[e] =
            map->view_edge[e] < 0 || spread_drawing_hides_edge(drawing, map->view_edge[e]);
    return result;
}

int spread_drawing_n_hidden_edges(const SpreadDrawing *drawing)
{
    int count = 0;
    for (int e = 0; drawing->implied && e < drawing->graph->n_edges; e++)
        count += spread_drawing_hides_edge(drawing, e);
    return count;
}
