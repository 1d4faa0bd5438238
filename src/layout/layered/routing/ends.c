/* The two ends of a route: cut at the node's outline, and again for the arrowhead. */
#include "layout/layered/routing/routing.h"

/* In points, as in Graphviz. */
#define ARROW_LENGTH 10.0
#define BISECTIONS 24

/* One end of a curve, which is read inwards from there. */
typedef struct {
    SpreadPoint *first;
    int step;
} End;

/* A node's shape, or without a graph a disc. */
typedef struct {
    SpreadPoint centre;
    const SpreadGraph *graph;
    int node;
    double radius;
} Region;

static gboolean contains(const Region *region, SpreadPoint point)
{
    SpreadPoint offset = {point.x - region->centre.x, point.y - region->centre.y};
    return region->graph
               ? spread_appearance_node_contains(region->graph->appearance, region->node, offset)
               : spread_distance(point, region->centre) < region->radius;
}

/* Drops the beginning of the curve that is in the region; nothing, if it never leaves. */
static void cut(End *end, int *n_points, const Region *region)
{
    int skipped = 0;
    while (skipped + 3 < *n_points && contains(region, end->first[(skipped + 3) * end->step]))
        skipped += 3;
    if (skipped + 3 >= *n_points)
        return;
    end->first += skipped * end->step;
    *n_points -= skipped;

    SpreadPoint piece[4];
    for (int k = 0; k < 4; k++)
        piece[k] = end->first[k * end->step];
    double inside = 0;
    double outside = 1;
    for (int k = 0; k < BISECTIONS; k++) {
        double t = (inside + outside) / 2;
        *(contains(region, spread_bezier_at(piece, t)) ? &inside : &outside) = t;
    }
    for (int n = 3; n > 0; n--) {
        for (int k = 0; k < n; k++)
            piece[k] = spread_lerp(piece[k], piece[k + 1], inside);
    }
    for (int k = 0; k < 3; k++)
        end->first[k * end->step] = piece[k];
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

/* How far the curve gets from one of its ends. */
static double reach_from(End end, int n_points)
{
    double reach = 0;
    for (int k = 3; k < n_points; k += 3)
        reach = MAX(reach, spread_distance(end.first[0], end.first[k * end.step]));
    return reach;
}

void spread_finish_route(SpreadDrawing *drawing, int e, SpreadPoint *points, int n_points,
                         SpreadPoint label)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadRoute route = SPREAD_NO_ROUTE;
    End ends[] = {{points, 1}, {&points[n_points - 1], -1}};
    int nodes[] = {graph->edges[e].tail, graph->edges[e].head};
    SpreadPoint *tips[] = {&route.tail_tip, &route.head_tip};

    for (int k = 0; graph->appearance->node_size && k < 2; k++)
        cut(&ends[k], &n_points, &(Region){drawing->position[nodes[k]], graph, nodes[k]});
    for (int k = 0; graph->appearance->node_size && k < 2; k++) {
        /* On a short edge the arrowheads shrink, and leave some of the line. */
        double length = MIN(arrow_length(graph, e, k), 0.7 * reach_from(ends[k], n_points));
        if (length > 0) {
            *tips[k] = *ends[k].first;
            cut(&ends[k], &n_points, &(Region){*tips[k], .radius = length});
        }
    }
    route.points = ends[0].first;
    route.n_points = n_points;
    route.label = label;
    spread_routes_set(drawing->routes, e, &route);
}
