/* Clips a route at its nodes' outlines, and again for the arrowheads. */
#include "layout/layered/routing/routing.h"

/* In points, as in Graphviz. */
#define ARROW_LENGTH 10.0
#define BISECTIONS 24

/* A node's shape, or without a graph a disc. */
typedef struct {
    SpreadPoint centre;
    const SpreadGraph *graph;
    int node;
    double radius;
} Region;

static gboolean contains(SpreadPoint point, gconstpointer data)
{
    const Region *region = data;
    SpreadPoint offset = {point.x - region->centre.x, point.y - region->centre.y};
    return region->graph
               ? spread_appearance_node_contains(region->graph->appearance, region->node, offset)
               : spread_distance(point, region->centre) < region->radius;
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

static double arrow_length(const SpreadGraph *graph, int e, gboolean at_head)
{
    const SpreadAttributes *table = graph->edge_attributes;
    gboolean has_arrow =
        spread_attributes_text(table, e, "dir")
            ? spread_attributes_equal(table, e, "dir", "both") ||
                  spread_attributes_equal(table, e, "dir", at_head ? "forward" : "back")
            : at_head && graph->directed;
    if (!has_arrow ||
        spread_attributes_equal(table, e, at_head ? "arrowhead" : "arrowtail", "none"))
        return 0;
    return ARROW_LENGTH * spread_attributes_number(table, e, "arrowsize", 1);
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

void spread_clip_and_set_route(SpreadDrawing *drawing, int e, SpreadSpline *spline,
                               SpreadPoint label)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadRoute route = SPREAD_NO_ROUTE;
    int nodes[] = {graph->edges[e].tail, graph->edges[e].head};
    SpreadPoint *tips[] = {&route.tail_tip, &route.head_tip};
    for (int end = 0; graph->appearance->node_size && end < 2; end++) {
        Region shape = {drawing->position[nodes[end]], graph, nodes[end]};
        clip_start(spline, &shape);
        spread_spline_reverse(spline);
    }
    for (int end = 0; graph->appearance->node_size && end < 2; end++) {
        *tips[end] = clip_for_arrow(spline, arrow_length(graph, e, end));
        spread_spline_reverse(spline);
    }
    route.points = spread_spline_points(spline);
    route.n_points = (int)spline->len;
    route.label = label;
    spread_routes_set(drawing->routes, e, &route);
}
