/* Clips a route at its nodes' outlines or its clusters' boxes, and again for the arrowheads. */
#include "layout/layered/routing/routing.h"

#define BISECTIONS 24

/* A node's shape; without a graph, a disc; without a radius too, a box. */
typedef struct {
    SpreadPoint centre;
    const SpreadGraph *graph;
    int node;
    double radius;
    SpreadBox box;
} Region;

static gboolean contains(SpreadPoint point, gconstpointer data)
{
    const Region *region = data;
    SpreadPoint offset = {point.x - region->centre.x, point.y - region->centre.y};
    if (region->graph)
        return spread_appearance_node_contains(region->graph->appearance, region->node, offset);
    return region->radius > 0 ? spread_distance(point, region->centre) < region->radius
                              : spread_box_contains(region->box, point);
}

/* Clips the first piece that ends outside the region, if any. Routes are saved, so they need more
 * precision than spread_spline_clip_start() gives. */
static void clip_start(SpreadSpline *spline, const Region *region)
{
    int n = spread_spline_n_pieces(spline), piece = 0;
    while (piece < n && contains(spread_spline_points(spline)[3 * piece + 3], region))
        piece++;
    if (piece == n)
        return;
    double t[] = {piece, piece + 1};
    spread_spline_bisect(spline, contains, region, t, BISECTIONS);
    spread_spline_trim(spline, t[0], n);
}

/* Shortens the start of the spline by an arrowhead, and returns the arrow's tip. On a short edge
 * the arrowhead shrinks, so that some of the line remains. */
static SpreadPoint clip_for_arrow(SpreadSpline *spline, double length)
{
    SpreadPoint tip = spread_spline_points(spline)[0];
    double span = 0;
    for (guint k = 3; k < spline->len; k += 3)
        span = MAX(span, spread_distance(tip, spread_spline_points(spline)[k]));
    Region disc = {tip, .radius = MIN(length, 0.7 * span)};
    if (disc.radius <= 0)
        return SPREAD_NO_POINT;
    clip_start(spline, &disc);
    return tip;
}

/* An end stops at its cluster only if its node is inside that and the other node is not. */
static void clip_end(const SpreadDrawing *drawing, int e, SpreadEdgeEnd end, gboolean has_port,
                     SpreadSpline *spline)
{
    const SpreadGraph *graph = drawing->graph;
    const SpreadEdgeStyle *styles = graph->appearance->edges;
    int nodes[] = {graph->edges[e].tail, graph->edges[e].head};
    int cluster = styles ? styles[e].ends[end].cluster : -1;
    SpreadBox box = cluster >= 0 ? drawing->routes->subgraphs[cluster].box : SPREAD_BOX_EMPTY;
    if (spread_box_contains(box, drawing->position[nodes[end]]) &&
        !spread_box_contains(box, drawing->position[nodes[!end]]))
        clip_start(spline, &(Region){.box = box});
    else if (!has_port && (!styles || styles[e].ends[end].clipped))
        clip_start(spline, &(Region){drawing->position[nodes[end]], graph, nodes[end]});
}

SpreadRoute spread_clip_route(const SpreadDrawing *drawing, int e, const SpreadPort *ports,
                              SpreadSpline *spline)
{
    gboolean has_boxes = spread_graph_has_boxes(drawing->graph);
    SpreadRoute route = SPREAD_NO_ROUTE;
    SpreadPoint *tips[] = {&route.tail_tip, &route.head_tip};
    /* Both ends of a loop on a node without size may coincide. */
    for (SpreadPoint start = spread_spline_points(spline)[0]; spline->len < 4;)
        g_array_append_val(spline, start);
    for (int end = 0; has_boxes && end < 2; end++) {
        clip_end(drawing, e, end, ports && spread_port_is_fixed(&ports[end]), spline);
        spread_spline_reverse(spline);
    }
    for (int end = 0; has_boxes && end < 2; end++) {
        *tips[end] = clip_for_arrow(spline, spread_arrow_length(drawing->graph, e, end));
        spread_spline_reverse(spline);
    }
    route.points = spread_spline_points(spline);
    route.n_points = (int)spline->len;
    return route;
}
