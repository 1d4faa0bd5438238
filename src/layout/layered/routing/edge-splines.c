/* Builds each edge's spline, from node centre to node centre, and positions its label. */
#include "layout/layered/routing/routing.h"

/* In points. */
#define LINE_TOLERANCE 0.1
#define PARALLEL_STEP 9.0
#define SAMPLES_PER_CURVE 16
/* An arch of this span rises to half the maximum height, so that a wider one clears it. */
#define REFERENCE_SPAN 300.0

typedef struct {
    const SpreadLayeredCoordinates *coords;
    const SpreadLayering *layering;
    const SpreadSegmentCurves *curves;
    SpreadSpline *points;   /* of the current edge */
    gboolean ends_straight; /* its last piece is a line */
    SpreadPoint label;
    GHashTable *n_parallel; /* edges so far, by their two ends */
    double *loop_width;     /* so far, at each node */
} Path;

static SpreadPoint from_end(const Path *path, int n_back)
{
    return g_array_index(path->points, SpreadPoint, path->points->len - 1 - n_back);
}

static void start_at(Path *path, SpreadPoint point)
{
    spread_spline_assign(path->points, &point, 1);
    path->ends_straight = FALSE;
    path->label = SPREAD_NO_POINT;
}

static void curve_to(Path *path, SpreadPoint a, SpreadPoint b, SpreadPoint end)
{
    g_array_append_vals(path->points, (SpreadPoint[]){a, b, end}, 3);
    path->ends_straight = FALSE;
}

static gboolean is_on_line(SpreadPoint point, SpreadPoint a, SpreadPoint b)
{
    double area = (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
    return fabs(area) <= LINE_TOLERANCE * spread_distance(a, b);
}

/* Extends the last piece instead if it is collinear. */
static void line_to(Path *path, SpreadPoint end)
{
    if (spread_distance(from_end(path, 0), end) < LINE_TOLERANCE)
        return;
    if (path->ends_straight && is_on_line(end, from_end(path, 3), from_end(path, 0)))
        g_array_set_size(path->points, path->points->len - 3);
    SpreadPoint start = from_end(path, 0);
    curve_to(path, spread_lerp(start, end, 1.0 / 3), spread_lerp(start, end, 2.0 / 3), end);
    path->ends_straight = TRUE;
}

static void curve_or_line_to(Path *path, SpreadPoint a, SpreadPoint b, SpreadPoint end)
{
    if (is_on_line(a, from_end(path, 0), end) && is_on_line(b, from_end(path, 0), end))
        line_to(path, end);
    else
        curve_to(path, a, b, end);
}

/* The position closest to the curve for the label of vertex v. */
static SpreadPoint label_beside(const Path *path, int v)
{
    SpreadBox box = spread_coords_vertex_box(path->coords, v);
    const SpreadPoint *points = spread_spline_points(path->points);
    SpreadPoint last = points[0];
    double x = -INFINITY;
    for (guint k = 0; k + 3 < path->points->len; k += 3) {
        for (int step = 1; step <= SAMPLES_PER_CURVE; step++) {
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

static void draw_through_layers(Path *path, int e)
{
    const SpreadLayering *layering = path->layering;
    int first = layering->first_segment[e];
    int last = layering->first_segment[e + 1] - 1;
    int label = -1;
    start_at(path, spread_coords_centre(path->coords, layering->segments[first].tail));
    for (int s = first; s <= last; s++) {
        int v = layering->segments[s].tail;
        label = layering->vertices[v].kind == SPREAD_VERTEX_LABEL ? v : label;
        SpreadPoint control[4];
        spread_segment_curve(path->coords, path->curves, s, control);
        line_to(path, control[0]);
        curve_or_line_to(path, control[1], control[2], control[3]);
    }
    line_to(path, spread_coords_centre(path->coords, layering->segments[last].head));
    if (label >= 0)
        path->label = label_beside(path, label);
    if (layering->segments[first].tail != layering->input->graph->edges[e].tail)
        spread_spline_reverse(path->points);
}

/* How many edges between the same two nodes came before this one. */
static int count_parallel(Path *path, SpreadEdge edge)
{
    gint64 key = (gint64)MIN(edge.tail, edge.head) * SPREAD_MAX_NODES + MAX(edge.tail, edge.head);
    int count = GPOINTER_TO_INT(g_hash_table_lookup(path->n_parallel, &key));
    g_hash_table_insert(path->n_parallel, g_memdup2(&key, sizeof key), GINT_TO_POINTER(count + 1));
    return count;
}

/* A flat edge without an arch. Parallel edges bend to alternate sides. */
static void draw_direct(Path *path, int e)
{
    SpreadEdge edge = path->layering->input->graph->edges[e];
    int k = count_parallel(path, edge);
    int n_steps = k % 2 ? (k + 1) / 2 : -k / 2;
    SpreadPoint tail = spread_coords_centre(path->coords, edge.tail);
    SpreadPoint head = spread_coords_centre(path->coords, edge.head);
    SpreadPoint a = spread_lerp(tail, head, 1.0 / 3);
    SpreadPoint b = spread_lerp(tail, head, 2.0 / 3);
    a.y = b.y = tail.y + 4.0 / 3 * PARALLEL_STEP * n_steps;
    start_at(path, tail);
    curve_to(path, a, b, head);

    double label_height = path->layering->input->edges[e].label_size.y;
    if (label_height > 0) {
        double skew = path->coords->extent[edge.tail].left - path->coords->extent[edge.head].left;
        path->label = (SpreadPoint){(tail.x + head.x + (tail.x < head.x ? skew : -skew)) / 2,
                                    tail.y - label_height / 2 - SPREAD_LABEL_GAP};
    }
}

/* An arch rises from the bottom of its apex's band, and never into the band of nodes above. */
static SpreadPoint find_peak(Path *path, int e, int apex, double tail_x, double head_x)
{
    const SpreadLayeredCoordinates *coords = path->coords;
    const SpreadLayerBand *band = &coords->bands[path->layering->vertices[apex].layer];
    SpreadPoint peak = {coords->x[apex], band->y + band->half_height};
    if (coords->extent[apex].half_height > 0) {
        path->label = (SpreadPoint){peak.x, peak.y - coords->extent[apex].half_height};
        return peak;
    }
    int k = count_parallel(path, path->layering->input->graph->edges[e]);
    double span = fabs(head_x - tail_x) + k * REFERENCE_SPAN;
    double rise = path->layering->input->ranksep / 2 * span / (span + REFERENCE_SPAN);
    return (SpreadPoint){(tail_x + head_x) / 2, peak.y - rise};
}

/* Where the line from a node's centre to a control point above it leaves the band. */
static SpreadPoint band_exit(const Path *path, int v, SpreadPoint control)
{
    SpreadPoint centre = spread_coords_centre(path->coords, v);
    double half_height = path->coords->bands[path->layering->vertices[v].layer].half_height;
    return spread_lerp(centre, control, half_height / (centre.y - control.y));
}

static void draw_arch(Path *path, int e)
{
    SpreadEdge edge = path->layering->input->graph->edges[e];
    int s = path->layering->first_segment[e];
    SpreadPoint out = spread_control_point(path->coords, path->curves, s, SPREAD_BELOW);
    SpreadPoint in = spread_control_point(path->coords, path->curves, s + 1, SPREAD_BELOW);
    start_at(path, spread_coords_centre(path->coords, edge.tail));
    SpreadPoint peak = find_peak(path, e, path->layering->segments[s].tail, out.x, in.x);
    line_to(path, band_exit(path, edge.tail, out));
    curve_to(path, out, (SpreadPoint){(2 * out.x + peak.x) / 3, peak.y}, peak);
    curve_to(path, (SpreadPoint){(2 * in.x + peak.x) / 3, peak.y}, in,
             band_exit(path, edge.head, in));
    line_to(path, spread_coords_centre(path->coords, edge.head));
}

/* A node's loops nest on its right, each taller than the last and with its label beyond it. */
static void draw_loop(Path *path, int e, int v)
{
    SpreadVertexExtent extent = path->coords->extent[v];
    SpreadPoint centre = spread_coords_centre(path->coords, v);
    SpreadPoint label_size = path->layering->input->edges[e].label_size;
    path->loop_width[v] += SPREAD_LOOP_STEP;
    double x = centre.x + extent.left + path->loop_width[v] - SPREAD_LABEL_GAP;
    double rise =
        extent.half_height * (0.4 + 0.6 * path->loop_width[v] / (extent.right - extent.left));
    double side_x = centre.x + extent.left;
    start_at(path, centre);
    curve_to(path, (SpreadPoint){side_x, centre.y - rise}, (SpreadPoint){x, centre.y - rise},
             (SpreadPoint){x, centre.y});
    curve_to(path, (SpreadPoint){x, centre.y + rise}, (SpreadPoint){side_x, centre.y + rise},
             centre);
    if (label_size.y > 0)
        path->label = (SpreadPoint){x + SPREAD_LABEL_GAP + label_size.x / 2, centre.y};
    path->loop_width[v] += label_size.x;
}

static void draw_edge(Path *path, int e)
{
    const SpreadLayerVertex *vertices = path->layering->vertices;
    SpreadEdge edge = path->layering->input->graph->edges[e];
    if (edge.tail == edge.head)
        draw_loop(path, e, edge.tail);
    else if (vertices[edge.tail].layer != vertices[edge.head].layer)
        draw_through_layers(path, e);
    else if (path->coords->is_direct[e])
        draw_direct(path, e);
    else
        draw_arch(path, e);
}

static void route_edges(const SpreadLayeredCoordinates *coords, SpreadDrawing *drawing)
{
    g_auto(SpreadSegmentCurves) curves = spread_segment_curves_new(coords);
    g_autofree double *loop_width = g_new0(double, drawing->graph->n_nodes);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autoptr(GHashTable) n_parallel =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Path path = {coords, coords->layering,         &curves,
                 points, .n_parallel = n_parallel, .loop_width = loop_width};

    for (int e = 0; e < drawing->graph->n_edges; e++) {
        draw_edge(&path, e);
        SpreadPoint *curve = spread_spline_points(points);
        for (guint k = 0; k < points->len; k++)
            curve[k] = spread_coords_map_point(coords, curve[k]);
        spread_clip_and_set_route(
            drawing, e, points,
            isnan(path.label.x) ? SPREAD_NO_POINT : spread_coords_map_point(coords, path.label));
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
    route_edges(coords, drawing);
    return drawing;
}
