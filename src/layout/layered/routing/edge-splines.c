/* Builds each edge's spline, between its ports or its nodes' centres, in the style of the attribute
 * `splines`, and positions its label. */
#include "layout/layered/routing/routing.h"

/* In points. */
#define PARALLEL_STEP 9.0
#define SAMPLES_PER_CURVE 16
/* An arch of this span rises to half the maximum height, so that a wider one clears it. */
#define REFERENCE_SPAN 300.0

struct SpreadSplineRouter {
    const SpreadLayeredCoordinates *coords;
    const SpreadLayering *layering;
    SpreadSplines splines;
    SpreadSegmentCurves curves;
    SpreadPath path; /* of the current edge */
    SpreadPoint label;
    GHashTable *n_parallel; /* edges so far, by their two ends */
    SpreadLoopSpace *loops; /* so far, at each node */
};

/* The way from a node to the border of its band: a polyline, and then perhaps a bend. */
typedef struct {
    SpreadPoint points[4];
    int n;
    gboolean has_bend;
    SpreadPoint elbow, end;
} Exit;

static SpreadPoint point_at_y(SpreadPoint from, SpreadPoint to, double y)
{
    return spread_lerp(from, to, (y - from.y) / (to.y - from.y));
}

/* For the end of a segment that is at a node. */
static Exit find_exit(const SpreadSplineRouter *router, int s, SpreadSide end)
{
    const SpreadLayeredCoordinates *coords = router->coords;
    int v = spread_segment_end(router->layering, s, end);
    SpreadPoint centre = spread_coords_centre(coords, v);
    double border = spread_band_border(&coords->bands[router->layering->vertices[v].layer], !end);
    const SpreadPort *port = spread_coords_port(coords, s, end);
    Exit way = {{centre}, 2};
    if (port) {
        way = (Exit){{port->point,
                      {port->point.x, port->turn},
                      {port->lane, port->turn},
                      {port->lane, port->onward * port->straight}},
                     4};
        spread_translate(way.points, way.n, centre);
        way.has_bend = router->splines == SPREAD_SPLINES_CURVED;
    }
    if (way.has_bend) {
        way.elbow = spread_port_elbow(coords, v, port);
        way.end =
            point_at_y(way.elbow, spread_control_point(coords, &router->curves, s, end), border);
        return way;
    }
    if (port || coords->tracks) {
        way.end = (SpreadPoint){port ? centre.x + port->lane : coords->tracks[s].x[end], border};
        way.points[0].x = port ? way.points[0].x : way.end.x;
    } else {
        way.end = point_at_y(centre, spread_control_point(coords, &router->curves, s, end), border);
    }
    way.points[way.n - 1] = way.end;
    return way;
}

static void bend_to(SpreadPath *path, SpreadPoint from, SpreadPoint elbow, SpreadPoint to)
{
    spread_path_curve_to(path, spread_lerp(from, elbow, 2.0 / 3), spread_lerp(to, elbow, 2.0 / 3),
                         to);
}

static void leave_node(SpreadSplineRouter *router, const Exit *way)
{
    spread_path_start(&router->path, way->points[0]);
    spread_path_polyline_to(&router->path, way->points + 1, way->n - 1,
                            spread_corner_radius(router->layering->input));
    if (way->has_bend)
        bend_to(&router->path, way->points[way->n - 1], way->elbow, way->end);
}

static void enter_node(SpreadSplineRouter *router, const Exit *way)
{
    SpreadPoint points[G_N_ELEMENTS(way->points)] = {0};
    for (int k = 0; k < way->n; k++)
        points[k] = way->points[way->n - 1 - k];
    if (way->has_bend)
        bend_to(&router->path, way->end, way->elbow, points[0]);
    spread_path_line_to(&router->path, points[0]);
    spread_path_polyline_to(&router->path, points + 1, way->n - 1,
                            spread_corner_radius(router->layering->input));
}

/* The position closest to the curve for the label of vertex v. */
static SpreadPoint label_beside(const SpreadSplineRouter *router, int v)
{
    SpreadBox box = spread_coords_vertex_box(router->coords, v);
    const SpreadPoint *points = spread_spline_points(router->path.points);
    SpreadPoint last = points[0];
    double x = -INFINITY;
    for (guint k = 0; k + 3 < router->path.points->len; k += 3) {
        for (int step = 1; points[k].y <= box.y1 && step <= SAMPLES_PER_CURVE; step++) {
            SpreadPoint p = spread_bezier_at(&points[k], (double)step / SAMPLES_PER_CURVE);
            if (p.y >= box.y0 && last.y <= box.y1 && p.y > last.y) {
                double y = p.x > last.x ? MIN(p.y, box.y1) : MAX(last.y, box.y0);
                x = MAX(x, spread_lerp(last, p, (y - last.y) / (p.y - last.y)).x);
            }
            last = p;
        }
    }
    return (SpreadPoint){x + (SPREAD_LABEL_GAP + spread_box_width(box)) / 2,
                         spread_box_centre(box).y};
}

/* How many edges between the same two nodes came before this one. */
static int count_parallel(SpreadSplineRouter *router, SpreadEdge edge)
{
    gint64 key = (gint64)MIN(edge.tail, edge.head) * SPREAD_MAX_NODES + MAX(edge.tail, edge.head);
    int count = GPOINTER_TO_INT(g_hash_table_lookup(router->n_parallel, &key));
    g_hash_table_insert(router->n_parallel, g_memdup2(&key, sizeof key),
                        GINT_TO_POINTER(count + 1));
    return count;
}

static void add_curve(SpreadSplineRouter *router, int s)
{
    SpreadPoint control[4];
    spread_segment_curve(router->coords, &router->curves, s, control);
    spread_path_line_to(&router->path, control[0]);
    spread_path_curve_to(&router->path, control[1], control[2], control[3]);
}

static void add_track(SpreadSplineRouter *router, int s)
{
    const SpreadTrack *track = &router->coords->tracks[s];
    int layer = router->layering->vertices[router->layering->segments[s].tail].layer;
    const SpreadLayerBand *band = &router->coords->bands[layer];
    double top = spread_band_border(&band[0], SPREAD_BELOW) + band[0].overhang[SPREAD_BELOW];
    double bottom = spread_band_border(&band[1], SPREAD_ABOVE) - band[1].overhang[SPREAD_ABOVE];
    for (int end = 0; end < 2; end++)
        spread_path_line_to(&router->path,
                            (SpreadPoint){track->x[end], top + track->depth * (bottom - top)});
}

static void pass_vertex(SpreadSplineRouter *router, int v)
{
    const SpreadLayerBand *band = &router->coords->bands[router->layering->vertices[v].layer];
    for (int side = 0; side < 2; side++)
        spread_path_line_to(&router->path,
                            (SpreadPoint){router->coords->x[v], spread_band_border(band, side)});
}

/* A curve starts deeper in the band than its border, and a straight line ignores the band. */
static Exit find_exit_in_style(const SpreadSplineRouter *router, int s, SpreadSide end,
                               SpreadSplines style)
{
    Exit way = find_exit(router, s, end);
    const SpreadPort *port = spread_coords_port(router->coords, s, end);
    if (port ? style == SPREAD_SPLINES_LINE && !spread_port_needs_lane(port)
             : style == SPREAD_SPLINES_LINE || style == SPREAD_SPLINES_CURVED)
        way.n = 1;
    return way;
}

/* Straight lines would hide parallel edges, so all but the first of those are polylines. */
static void draw_through_layers(SpreadSplineRouter *router, int e)
{
    const SpreadLayering *layering = router->layering;
    SpreadEdge edge = layering->input->graph->edges[e];
    SpreadSplines style = router->splines;
    if (style == SPREAD_SPLINES_LINE && !spread_edge_has_port(layering, e) &&
        layering->trunk[e] < 0 && count_parallel(router, edge) > 0)
        style = SPREAD_SPLINES_POLYLINE;
    int first = layering->first_segment[e];
    int last = layering->first_segment[e + 1] - 1;
    int label = -1;
    Exit top = find_exit_in_style(router, first, SPREAD_ABOVE, style);
    Exit bottom = find_exit_in_style(router, last, SPREAD_BELOW, style);

    leave_node(router, &top);
    for (int s = first; s <= last; s++) {
        int v = layering->segments[s].tail;
        label = layering->vertices[v].kind == SPREAD_VERTEX_LABEL ? v : label;
        if (style == SPREAD_SPLINES_CURVED)
            add_curve(router, s);
        else if (style == SPREAD_SPLINES_ORTHO)
            add_track(router, s);
        else if (s > first && (style == SPREAD_SPLINES_POLYLINE || v == label))
            pass_vertex(router, v);
    }
    enter_node(router, &bottom);
    if (label >= 0)
        router->label = label_beside(router, label);
    if (layering->segments[first].tail != edge.tail)
        spread_spline_reverse(router->path.points);
}

/* A flat edge without an arch. Parallel edges move to alternate sides. */
static void draw_direct(SpreadSplineRouter *router, int e)
{
    const SpreadLayeredInput *input = router->layering->input;
    SpreadEdge edge = input->graph->edges[e];
    SpreadPoint tail = spread_coords_centre(router->coords, edge.tail);
    SpreadPoint head = spread_coords_centre(router->coords, edge.head);
    double skew = (input->node_size[edge.tail].x - input->node_size[edge.head].x) / 2;
    SpreadPoint middle = {(tail.x + head.x + (tail.x < head.x ? skew : -skew)) / 2, tail.y};
    if (input->edges[e].label_size.y > 0)
        router->label =
            (SpreadPoint){middle.x, middle.y - input->edges[e].label_size.y / 2 - SPREAD_LABEL_GAP};

    SpreadPoint bends[2];
    if (spread_edge_has_port(router->layering, e)) {
        spread_translate(&tail, 1,
                         spread_port_towards(&router->layering->ports[e][0], head.x - tail.x));
        spread_translate(&head, 1,
                         spread_port_towards(&router->layering->ports[e][1], tail.x - head.x));
        bends[0] = (SpreadPoint){middle.x, tail.y};
        bends[1] = (SpreadPoint){middle.x, head.y};
    } else {
        int k = count_parallel(router, edge);
        double offset = PARALLEL_STEP * (k % 2 ? (k + 1) / 2 : -(k / 2));
        if (router->splines == SPREAD_SPLINES_ORTHO) {
            double limit = MIN(input->node_size[edge.tail].y, input->node_size[edge.head].y) / 3;
            tail.y = head.y += CLAMP(offset, -limit, limit);
            offset = 0;
        }
        for (int i = 0; i < 2; i++)
            bends[i] =
                (SpreadPoint){spread_lerp(tail, head, (i + 1) / 3.0).x, tail.y + offset * 4 / 3};
    }
    spread_path_start(&router->path, tail);
    if (router->splines == SPREAD_SPLINES_CURVED)
        spread_path_curve_to(&router->path, bends[0], bends[1], head);
    else
        spread_path_polyline_to(&router->path, (SpreadPoint[]){bends[0], bends[1], head}, 3, 0);
}

/* An arch rises from the bottom of its apex's band, and never into the band of nodes above. */
static SpreadPoint find_peak(SpreadSplineRouter *router, int e, int apex, double tail_x,
                             double head_x)
{
    const SpreadLayeredCoordinates *coords = router->coords;
    const SpreadLayerBand *band = &coords->bands[router->layering->vertices[apex].layer];
    SpreadPoint peak = {coords->x[apex], band->y + band->half_height};
    if (coords->extent[apex].half_height > 0) {
        router->label = (SpreadPoint){peak.x, peak.y - coords->extent[apex].half_height};
        return peak;
    }
    int k = count_parallel(router, router->layering->input->graph->edges[e]);
    double span = fabs(head_x - tail_x) + k * REFERENCE_SPAN;
    double rise = router->layering->input->ranksep / 2 * span / (span + REFERENCE_SPAN);
    return (SpreadPoint){(tail_x + head_x) / 2, peak.y - rise};
}

static void draw_arch(SpreadSplineRouter *router, int e)
{
    int s = router->layering->first_segment[e];
    Exit tail = find_exit(router, s, SPREAD_BELOW);
    Exit head = find_exit(router, s + 1, SPREAD_BELOW);
    SpreadPoint out = tail.end;
    SpreadPoint in = head.end;
    if (router->splines == SPREAD_SPLINES_CURVED) {
        out = spread_control_point(router->coords, &router->curves, s, SPREAD_BELOW);
        in = spread_control_point(router->coords, &router->curves, s + 1, SPREAD_BELOW);
    }
    SpreadPoint peak = find_peak(router, e, router->layering->segments[s].tail, out.x, in.x);
    leave_node(router, &tail);
    if (router->splines == SPREAD_SPLINES_CURVED) {
        spread_path_curve_to(&router->path, out, (SpreadPoint){(2 * out.x + peak.x) / 3, peak.y},
                             peak);
        spread_path_curve_to(&router->path, (SpreadPoint){(2 * in.x + peak.x) / 3, peak.y}, in,
                             head.end);
    } else {
        spread_path_polyline_to(&router->path, (SpreadPoint[]){{out.x, peak.y}, {in.x, peak.y}}, 2,
                                0);
    }
    enter_node(router, &head);
}

SpreadSplineRouter *spread_spline_router_new(const SpreadLayeredCoordinates *coords)
{
    const SpreadLayeredInput *input = coords->layering->input;
    SpreadSplineRouter *router = g_new(SpreadSplineRouter, 1);
    *router = (SpreadSplineRouter){
        .coords = coords,
        .layering = coords->layering,
        .splines = input->splines,
        .curves = coords->tracks ? (SpreadSegmentCurves){0} : spread_segment_curves_new(coords),
        .path = {g_array_new(FALSE, FALSE, sizeof(SpreadPoint))},
        .n_parallel = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL),
        .loops = g_new0(SpreadLoopSpace, input->graph->n_nodes),
    };
    return router;
}

void spread_spline_router_free(SpreadSplineRouter *router)
{
    spread_segment_curves_clear(&router->curves);
    g_array_unref(router->path.points);
    g_hash_table_unref(router->n_parallel);
    g_free(router->loops);
    g_free(router);
}

SpreadSpline *spread_spline_router_route(SpreadSplineRouter *router, int e, SpreadPoint *label)
{
    const SpreadLayerVertex *vertices = router->layering->vertices;
    SpreadEdge edge = router->layering->input->graph->edges[e];
    router->label = SPREAD_NO_POINT;
    if (edge.tail == edge.head)
        router->label =
            spread_draw_loop(&router->path, router->coords, e, &router->loops[edge.tail]);
    else if (vertices[edge.tail].layer != vertices[edge.head].layer)
        draw_through_layers(router, e);
    else if (router->coords->is_direct[e])
        draw_direct(router, e);
    else
        draw_arch(router, e);
    *label = router->label;
    return router->path.points;
}
