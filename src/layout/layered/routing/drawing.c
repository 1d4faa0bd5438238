/* Turns coordinates in layer space into the finished drawing. */
#include "layout/layered/routing/routing.h"

/* An edge's `label` and `xlabel` share the space reserved around `centre`, one above the other. */
static void place_edge_labels(const SpreadGraph *graph, int e, SpreadPoint centre,
                              SpreadRoute *route)
{
    SpreadPoint sizes[2];
    spread_edge_label_sizes(graph, e, sizes);
    if (sizes[0].y > 0)
        route->label = (SpreadPoint){centre.x, centre.y + sizes[1].y / 2};
    if (sizes[1].y > 0)
        route->external_label = (SpreadPoint){centre.x, centre.y - sizes[0].y / 2};
}

static void route_edges(const SpreadLayeredCoordinates *coords, SpreadDrawing *drawing)
{
    g_autoptr(SpreadSplineRouter) router = spread_spline_router_new(coords);
    for (int e = 0; e < drawing->graph->n_edges; e++) {
        SpreadPoint label;
        SpreadSpline *spline = spread_spline_router_route(router, e, &label);
        SpreadPoint *points = spread_spline_points(spline);
        for (guint k = 0; k < spline->len; k++)
            points[k] = spread_coords_map_point(coords, points[k]);
        SpreadRoute route =
            spread_clip_route(drawing, e, coords->ports ? coords->ports[e] : NULL, spline);
        if (!isnan(label.x))
            place_edge_labels(drawing->graph, e, spread_coords_map_point(coords, label), &route);
        spread_routes_set(drawing->routes, e, &route);
    }
}

static void place_node_labels(const SpreadLayeredCoordinates *coords, SpreadRoutes *routes)
{
    const SpreadLayeredInput *input = coords->layering->input;
    for (int v = 0; v < input->graph->n_nodes; v++) {
        SpreadPoint centre = spread_coords_centre(coords, v);
        centre.x += coords->extent[v].right - input->xlabel_size[v].x / 2;
        if (input->xlabel_size[v].y > 0)
            spread_routes_set_node_label(routes, v, spread_coords_map_point(coords, centre));
    }
}

SpreadDrawing *spread_layered_drawing_new(const SpreadLayeredCoordinates *coords)
{
    const SpreadLayeredInput *input = coords->layering->input;
    const SpreadGraph *graph = input->graph;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    for (int v = 0; v < graph->n_nodes; v++)
        position[v] = spread_coords_map_point(coords, spread_coords_centre(coords, v));

    SpreadDrawing *drawing = spread_drawing_new(graph, position);
    if (!graph->appearance->node_size && graph->n_nodes > 0)
        drawing->dot_diameter = input->node_size[0].x;
    drawing->routes =
        spread_routes_new(SPREAD_ROUTES_FROM_LAYERS, graph->n_edges, graph->n_subgraphs);
    for (int c = 1; c < input->n_clusters; c++)
        drawing->routes->subgraphs[input->clusters[c].subgraph].box =
            spread_coords_map_box(coords, coords->cluster_boxes[c]);
    place_node_labels(coords, drawing->routes);
    route_edges(coords, drawing);
    return drawing;
}
