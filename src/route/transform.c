#include "route/transform.h"

#include "route/edge-path.h"

/* As a fraction of the drawing's side: differences that rounding explains. */
#define TOLERANCE 1e-9

static SpreadPoint offset_of(const SpreadDrawing *moved, const SpreadDrawing *previous, int node)
{
    return (SpreadPoint){moved->position[node].x - previous->position[node].x,
                         moved->position[node].y - previous->position[node].y};
}

gboolean spread_nodes_moved_alike(const SpreadDrawing *moved, const SpreadDrawing *previous, int a,
                                  int b)
{
    return spread_distance(offset_of(moved, previous, a), offset_of(moved, previous, b)) <=
           TOLERANCE * spread_box_longer_side(previous->extent);
}

/* Copies the points into `buffer`, where they can be changed. */
static SpreadPoint *make_points_editable(SpreadRoute *route, SpreadSpline *buffer)
{
    spread_spline_assign(buffer, route->points, route->n_points);
    route->points = route->points ? spread_spline_points(buffer) : NULL;
    return spread_spline_points(buffer);
}

static SpreadRoute translated(SpreadRoute route, SpreadPoint offset, SpreadSpline *buffer)
{
    if (offset.x == 0 && offset.y == 0)
        return route;
    SpreadPoint *anchors[] = {&route.tail_tip,   &route.head_tip,   &route.label,
                              &route.tail_label, &route.head_label, &route.external_label};
    for (gsize k = 0; k < G_N_ELEMENTS(anchors); k++)
        spread_translate(anchors[k], 1, offset);
    spread_translate(make_points_editable(&route, buffer), route.n_points, offset);
    return route;
}

static SpreadRoute curve_only(SpreadRoute route)
{
    route.label = route.tail_label = route.head_label = route.external_label = SPREAD_NO_POINT;
    return route;
}

/* Each point moves by a blend of the two ends' offsets. */
static SpreadRoute deformed(SpreadRoute route, SpreadPoint tail_offset, SpreadPoint head_offset,
                            SpreadSpline *buffer)
{
    SpreadPoint *points = make_points_editable(&route, buffer);
    for (int k = 0; k < route.n_points; k++)
        spread_translate(&points[k], 1,
                         spread_lerp(tail_offset, head_offset, k / (route.n_points - 1.0)));
    return curve_only(route);
}

static void follow_clusters(SpreadRoutes *routes, const SpreadDrawing *moved,
                            const SpreadDrawing *previous)
{
    for (int s = 0; s < routes->n_subgraphs; s++) {
        const SpreadSubgraph *subgraph = &moved->graph->subgraphs[s];
        gboolean is_rigid = subgraph->n_nodes > 0;
        for (int k = 1; is_rigid && k < subgraph->n_nodes; k++)
            is_rigid =
                spread_nodes_moved_alike(moved, previous, subgraph->nodes[0], subgraph->nodes[k]);
        if (!is_rigid)
            continue;
        SpreadPoint offset = offset_of(moved, previous, subgraph->nodes[0]);
        routes->subgraphs[s] = previous->routes->subgraphs[s];
        routes->subgraphs[s].box = spread_box_translated(routes->subgraphs[s].box, offset);
        spread_translate(&routes->subgraphs[s].label, 1, offset);
    }
}

/* The graph's label keeps its position only if the whole drawing is translated. */
static void follow_labels(SpreadRoutes *routes, const SpreadDrawing *moved,
                          const SpreadDrawing *previous)
{
    gboolean is_rigid = moved->graph->n_nodes > 0;
    for (int i = 0; i < moved->graph->n_nodes; i++) {
        SpreadPoint label = spread_routes_node_label(previous->routes, i);
        spread_translate(&label, 1, offset_of(moved, previous, i));
        spread_routes_set_node_label(routes, i, label);
        is_rigid = is_rigid && spread_nodes_moved_alike(moved, previous, 0, i);
    }
    if (is_rigid) {
        routes->graph_label = previous->routes->graph_label;
        spread_translate(&routes->graph_label, 1, offset_of(moved, previous, 0));
    }
}

SpreadRoutes *spread_routes_follow_nodes(const SpreadDrawing *moved, const SpreadDrawing *previous)
{
    const SpreadGraph *graph = moved->graph;
    SpreadRoutes *routes =
        spread_routes_new(previous->routes->origin, graph->n_edges, graph->n_subgraphs);
    g_autoptr(GArray) buffer = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        SpreadRoute route = spread_routes_get(previous->routes, e);
        SpreadPoint offset = offset_of(moved, previous, edge.tail);
        if (spread_drawing_hides_edge(moved, e))
            continue;
        if (spread_nodes_moved_alike(moved, previous, edge.tail, edge.head))
            route = translated(route, offset, buffer);
        else if (routes->origin == SPREAD_ROUTES_FROM_BUNDLING)
            route = deformed(route, offset, offset_of(moved, previous, edge.head), buffer);
        else
            continue;
        spread_routes_set(routes, e, &route);
    }
    follow_clusters(routes, moved, previous);
    follow_labels(routes, moved, previous);
    return routes;
}

/* The nodes keep their sizes, so the two control points at each end, and its tip, move with their
 * node. */
static SpreadRoute scaled(SpreadRoute route, SpreadPoint centre, double factor,
                          const SpreadPoint offsets[2], SpreadSpline *buffer)
{
    SpreadPoint *points = make_points_editable(&route, buffer);
    for (int k = 0; k < route.n_points; k++) {
        if (k < 2 || k >= route.n_points - 2)
            spread_translate(&points[k], 1, offsets[k >= 2]);
        else
            points[k] = spread_lerp(centre, points[k], factor);
    }
    spread_translate(&route.tail_tip, 1, offsets[SPREAD_TAIL]);
    spread_translate(&route.head_tip, 1, offsets[SPREAD_HEAD]);
    return route;
}

SpreadDrawing *spread_drawing_scaled(const SpreadDrawing *drawing, double factor)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadPoint centre = spread_box_centre(drawing->extent);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        position[i] = spread_lerp(centre, drawing->position[i], factor);
    SpreadDrawing *result = spread_drawing_moved(drawing, position);
    if (!drawing->routes)
        return result;

    result->routes = spread_routes_new(drawing->routes->origin, graph->n_edges, graph->n_subgraphs);
    g_autoptr(GArray) buffer = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        SpreadPoint offsets[] = {offset_of(result, drawing, edge.tail),
                                 offset_of(result, drawing, edge.head)};
        const SpreadEdgeEndStyle *ends = spread_edge_style(graph, e)->ends;
        if (ends[SPREAD_TAIL].cluster >= 0 || ends[SPREAD_HEAD].cluster >= 0)
            continue;
        SpreadRoute route = curve_only(spread_routes_get(drawing->routes, e));
        route = edge.tail == edge.head ? translated(route, offsets[0], buffer)
                                       : scaled(route, centre, factor, offsets, buffer);
        spread_routes_set(result->routes, e, &route);
    }
    return result;
}
