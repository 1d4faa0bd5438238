#include "app/model/interpolate.h"

static gboolean same_grid(const SpreadField *a, const SpreadField *b)
{
    return a->width == b->width && a->height == b->height && a->box.x0 == b->box.x0 &&
           a->box.y0 == b->box.y0 && a->box.x1 == b->box.x1 && a->box.y1 == b->box.y1;
}

/* A NULL `from` is the zero displacement. */
static SpreadField *interpolate_warp(const SpreadField *from, const SpreadField *to, float t)
{
    if (from && !same_grid(from, to))
        return spread_field_ref(to);

    SpreadField *warp = spread_field_new(to->width, to->height, to->channels, to->box);
    for (int k = 0; k < to->width * to->height * to->channels; k++)
        warp->values[k] = (from ? (1 - t) * from->values[k] : 0) + t * to->values[k];
    return warp;
}

/* Where the line from a node towards `other` leaves the node's bounding box; a dot's centre. */
static SpreadPoint exit_point(const SpreadDrawing *drawing, int node, int other)
{
    SpreadPoint a = drawing->position[node];
    SpreadPoint b = drawing->position[other];
    if (!spread_graph_has_boxes(drawing->graph))
        return a;
    SpreadPoint size = spread_drawing_node_size(drawing, node);
    double t = fmin(size.x / 2 / fabs(b.x - a.x), size.y / 2 / fabs(b.y - a.y));
    return spread_lerp(a, b, fmin(t, 0.5));
}

/* The edge's route, or else a straight one whose points are stored in `line`. */
static SpreadRoute route_or_line(const SpreadDrawing *drawing, int edge, SpreadPoint line[4])
{
    SpreadRoute route = spread_routes_get(drawing->routes, edge);
    if (route.points)
        return route;
    SpreadEdge ends = drawing->graph->edges[edge];
    SpreadPoint tail = exit_point(drawing, ends.tail, ends.head);
    SpreadPoint head = exit_point(drawing, ends.head, ends.tail);
    for (int k = 0; k < 4; k++)
        line[k] = spread_lerp(tail, head, k / 3.0);
    route.points = line;
    route.n_points = 4;
    return route;
}

/* The blossom of a cubic Bézier curve, which gives the control points of any part of it. */
static SpreadPoint blossom(const SpreadPoint *control, double u, double v, double w)
{
    SpreadPoint middle = spread_lerp(control[1], control[2], u);
    return spread_lerp(spread_lerp(spread_lerp(control[0], control[1], u), middle, v),
                       spread_lerp(middle, spread_lerp(control[2], control[3], u), v), w);
}

/* Writes the same curve with `n_points` control points, which are at least as many as it has. */
static void subdivide(const SpreadRoute *route, int n_points, SpreadPoint *points)
{
    int n_from = route->n_points / 3;
    int n_to = n_points / 3;
    *points++ = route->points[0];
    for (int s = 0; s < n_from; s++) {
        const SpreadPoint *control = &route->points[3 * (gsize)s];
        int n_parts = (s + 1) * n_to / n_from - s * n_to / n_from;
        for (int part = 0; part < n_parts; part++) {
            double a = (double)part / n_parts;
            double b = (double)(part + 1) / n_parts;
            *points++ = blossom(control, a, a, b);
            *points++ = blossom(control, a, b, b);
            *points++ = blossom(control, b, b, b);
        }
    }
}

/* A tip that only one route has grows from the other's end. */
static SpreadPoint interpolate_tip(SpreadPoint from, SpreadPoint from_end, SpreadPoint to,
                                   SpreadPoint to_end, double t)
{
    if (isnan(from.x) && isnan(to.x))
        return SPREAD_NO_POINT;
    return spread_lerp(isnan(from.x) ? from_end : from, isnan(to.x) ? to_end : to, t);
}

/* A label that either route lacks stays absent, since SPREAD_NO_POINT is not a number. */
static SpreadRoute interpolate_route(const SpreadRoute *from, const SpreadRoute *to, double t,
                                     GArray *scratch)
{
    int n = MAX(from->n_points, to->n_points);
    g_array_set_size(scratch, 2 * n);
    SpreadPoint *a = &g_array_index(scratch, SpreadPoint, 0);
    SpreadPoint *b = a + n;
    subdivide(from, n, a);
    subdivide(to, n, b);
    SpreadRoute route = {
        .points = a,
        .n_points = n,
        .tail_tip = interpolate_tip(from->tail_tip, a[0], to->tail_tip, b[0], t),
        .head_tip = interpolate_tip(from->head_tip, a[n - 1], to->head_tip, b[n - 1], t),
        .label = spread_lerp(from->label, to->label, t),
        .tail_label = spread_lerp(from->tail_label, to->tail_label, t),
        .head_label = spread_lerp(from->head_label, to->head_label, t),
        .external_label = spread_lerp(from->external_label, to->external_label, t),
    };
    for (int k = 0; k < n; k++)
        a[k] = spread_lerp(a[k], b[k], t);
    return route;
}

/* Cluster boxes and node labels are left to follow their nodes. */
static SpreadRoutes *interpolate_routes(const SpreadDrawing *from, const SpreadDrawing *to,
                                        double t)
{
    const SpreadGraph *graph = to->graph;
    SpreadRoutes *routes = spread_routes_new((to->routes ? to : from)->routes->origin,
                                             graph->n_edges, graph->n_subgraphs);
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadPoint lines[2][4];
        SpreadRoute a = route_or_line(from, e, lines[0]);
        SpreadRoute b = route_or_line(to, e, lines[1]);
        int n_straight = (a.points == lines[0]) + (b.points == lines[1]);
        gboolean is_loop = graph->edges[e].tail == graph->edges[e].head;
        if (spread_drawing_hides_edge(to, e) || n_straight == 2 || (is_loop && n_straight > 0))
            continue;
        SpreadRoute route = interpolate_route(&a, &b, t, scratch);
        spread_routes_set(routes, e, &route);
    }
    return routes;
}

SpreadFrame *spread_frame_interpolate(const SpreadFrame *from, const SpreadFrame *to, double t)
{
    int n = to->drawing->graph->n_nodes;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        position[i] = spread_lerp(from->drawing->position[i], to->drawing->position[i], t);

    SpreadDrawing *drawing = spread_drawing_moved(to->drawing, position);
    if (from->drawing->routes || to->drawing->routes)
        drawing->routes = interpolate_routes(from->drawing, to->drawing, t);
    SpreadFrame *frame = spread_frame_with_drawing(to, drawing);
    g_autoptr(SpreadField) warp = g_steal_pointer(&frame->fields[SPREAD_FIELD_WARP]);
    if (warp)
        frame->fields[SPREAD_FIELD_WARP] =
            interpolate_warp(from->fields[SPREAD_FIELD_WARP], warp, (float)t);
    return frame;
}
