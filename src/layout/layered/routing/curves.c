/* Each edge's curve, from the centre of one node to that of the other, and its label's place. */
#include "layout/layered/routing/routing.h"

/* In points. */
#define STRAIGHT_ENOUGH 0.1
#define PARALLEL_STEP 9.0
#define SAMPLES_IN_CURVE 16
/* An arch of this span rises half of the most that it can, so that a wider one clears it. */
#define USUAL_ARCH_SPAN 300.0

typedef struct {
    const SpreadLayerPlan *plan;
    const SpreadLayering *layering;
    const SpreadCourses *courses;
    GArray *points;         /* SpreadPoint: the curve in hand */
    gboolean ends_straight; /* its last piece is a line */
    SpreadPoint label;
    GHashTable *n_parallel; /* edges so far, by their two ends */
    double *loop_reach;     /* so far, at each node */
} Pen;

static SpreadPoint from_end(const Pen *pen, int n_back)
{
    return g_array_index(pen->points, SpreadPoint, pen->points->len - 1 - n_back);
}

static void start_at(Pen *pen, SpreadPoint point)
{
    g_array_set_size(pen->points, 0);
    g_array_append_val(pen->points, point);
    pen->ends_straight = FALSE;
    pen->label = SPREAD_NO_POINT;
}

static void curve_to(Pen *pen, SpreadPoint a, SpreadPoint b, SpreadPoint end)
{
    g_array_append_vals(pen->points, (SpreadPoint[]){a, b, end}, 3);
    pen->ends_straight = FALSE;
}

static gboolean is_on_line(SpreadPoint point, SpreadPoint a, SpreadPoint b)
{
    double area = (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
    return fabs(area) <= STRAIGHT_ENOUGH * spread_distance(a, b);
}

/* Lengthens the last piece instead, if that is the same line. */
static void line_to(Pen *pen, SpreadPoint end)
{
    if (spread_distance(from_end(pen, 0), end) < STRAIGHT_ENOUGH)
        return;
    if (pen->ends_straight && is_on_line(end, from_end(pen, 3), from_end(pen, 0)))
        g_array_set_size(pen->points, pen->points->len - 3);
    SpreadPoint start = from_end(pen, 0);
    curve_to(pen, spread_lerp(start, end, 1.0 / 3), spread_lerp(start, end, 2.0 / 3), end);
    pen->ends_straight = TRUE;
}

static void curve_or_line_to(Pen *pen, SpreadPoint a, SpreadPoint b, SpreadPoint end)
{
    if (is_on_line(a, from_end(pen, 0), end) && is_on_line(b, from_end(pen, 0), end))
        line_to(pen, end);
    else
        curve_to(pen, a, b, end);
}

static void reverse(Pen *pen)
{
    SpreadPoint *points = (SpreadPoint *)pen->points->data;
    for (int i = 0, j = (int)pen->points->len - 1; i < j; i++, j--) {
        SpreadPoint point = points[i];
        points[i] = points[j];
        points[j] = point;
    }
}

/* The label of vertex v stands as near to the curve as it can. */
static SpreadPoint label_beside(const Pen *pen, int v)
{
    SpreadBox box = spread_plan_vertex_box(pen->plan, v);
    const SpreadPoint *points = (const SpreadPoint *)pen->points->data;
    SpreadPoint last = points[0];
    double x = -INFINITY;
    for (guint k = 0; k + 3 < pen->points->len; k += 3) {
        for (int step = 1; step <= SAMPLES_IN_CURVE; step++) {
            SpreadPoint p = spread_bezier_at(&points[k], (double)step / SAMPLES_IN_CURVE);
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

static void draw_through_layers(Pen *pen, int e)
{
    const SpreadLayering *layering = pen->layering;
    int first = layering->first_segment[e];
    int last = layering->first_segment[e + 1] - 1;
    int label = -1;
    start_at(pen, spread_plan_centre(pen->plan, layering->segments[first].tail));
    for (int s = first; s <= last; s++) {
        int v = layering->segments[s].tail;
        label = layering->vertices[v].kind == SPREAD_VERTEX_LABEL ? v : label;
        SpreadPoint control[4];
        spread_segment_curve(pen->plan, pen->courses, s, control);
        line_to(pen, control[0]);
        curve_or_line_to(pen, control[1], control[2], control[3]);
    }
    line_to(pen, spread_plan_centre(pen->plan, layering->segments[last].head));
    if (label >= 0)
        pen->label = label_beside(pen, label);
    if (layering->segments[first].tail != layering->request->graph->edges[e].tail)
        reverse(pen);
}

/* How many edges between the same two nodes came before this one. */
static int count_parallel(Pen *pen, SpreadEdge edge)
{
    gint64 key = (gint64)MIN(edge.tail, edge.head) * SPREAD_MAX_NODES + MAX(edge.tail, edge.head);
    int count = GPOINTER_TO_INT(g_hash_table_lookup(pen->n_parallel, &key));
    g_hash_table_insert(pen->n_parallel, g_memdup2(&key, sizeof key), GINT_TO_POINTER(count + 1));
    return count;
}

/* Further edges bow to either side in turn. */
static void draw_level(Pen *pen, int e)
{
    SpreadEdge edge = pen->layering->request->graph->edges[e];
    int k = count_parallel(pen, edge);
    int n_steps = k % 2 ? (k + 1) / 2 : -k / 2;
    SpreadPoint tail = spread_plan_centre(pen->plan, edge.tail);
    SpreadPoint head = spread_plan_centre(pen->plan, edge.head);
    SpreadPoint a = spread_lerp(tail, head, 1.0 / 3);
    SpreadPoint b = spread_lerp(tail, head, 2.0 / 3);
    a.y = b.y = tail.y + 4.0 / 3 * PARALLEL_STEP * n_steps;
    start_at(pen, tail);
    curve_to(pen, a, b, head);

    double label_height = pen->layering->request->edges[e].label_size.y;
    if (label_height > 0) {
        double skew = pen->plan->reach[edge.tail].left - pen->plan->reach[edge.head].left;
        pen->label = (SpreadPoint){(tail.x + head.x + (tail.x < head.x ? skew : -skew)) / 2,
                                   tail.y - label_height / 2 - SPREAD_LABEL_GAP};
    }
}

/* An arch rises from the foot of its apex's band, and never into the band of nodes above. */
static SpreadPoint find_peak(Pen *pen, int e, int apex, double tail_x, double head_x)
{
    const SpreadLayerPlan *plan = pen->plan;
    const SpreadBand *band = &plan->bands[pen->layering->vertices[apex].layer];
    SpreadPoint peak = {plan->x[apex], band->y + band->half_height};
    if (plan->reach[apex].half_height > 0) {
        pen->label = (SpreadPoint){peak.x, peak.y - plan->reach[apex].half_height};
        return peak;
    }
    int k = count_parallel(pen, pen->layering->request->graph->edges[e]);
    double span = fabs(head_x - tail_x) + k * USUAL_ARCH_SPAN;
    double rise = pen->layering->request->rank_gap / 2 * span / (span + USUAL_ARCH_SPAN);
    return (SpreadPoint){(tail_x + head_x) / 2, peak.y - rise};
}

/* Where the line from a node's centre to a knot above it leaves the band. */
static SpreadPoint at_rim(const Pen *pen, int v, SpreadPoint knot)
{
    SpreadPoint centre = spread_plan_centre(pen->plan, v);
    double half_height = pen->plan->bands[pen->layering->vertices[v].layer].half_height;
    return spread_lerp(centre, knot, half_height / (centre.y - knot.y));
}

static void draw_arch(Pen *pen, int e)
{
    SpreadEdge edge = pen->layering->request->graph->edges[e];
    int s = pen->layering->first_segment[e];
    SpreadPoint out = spread_knot(pen->plan, pen->courses, s, SPREAD_BELOW);
    SpreadPoint in = spread_knot(pen->plan, pen->courses, s + 1, SPREAD_BELOW);
    start_at(pen, spread_plan_centre(pen->plan, edge.tail));
    SpreadPoint peak = find_peak(pen, e, pen->layering->segments[s].tail, out.x, in.x);
    line_to(pen, at_rim(pen, edge.tail, out));
    curve_to(pen, out, (SpreadPoint){(2 * out.x + peak.x) / 3, peak.y}, peak);
    curve_to(pen, (SpreadPoint){(2 * in.x + peak.x) / 3, peak.y}, in, at_rim(pen, edge.head, in));
    line_to(pen, spread_plan_centre(pen->plan, edge.head));
}

/* A node's loops nest on its right, each taller than the last and with its label beyond it. */
static void draw_loop(Pen *pen, int e, int v)
{
    SpreadReach reach = pen->plan->reach[v];
    SpreadPoint centre = spread_plan_centre(pen->plan, v);
    SpreadPoint label_size = pen->layering->request->edges[e].label_size;
    pen->loop_reach[v] += SPREAD_LOOP_STEP;
    double x = centre.x + reach.left + pen->loop_reach[v] - SPREAD_LABEL_GAP;
    double rise = reach.half_height * (0.4 + 0.6 * pen->loop_reach[v] / (reach.right - reach.left));
    double side_x = centre.x + reach.left;
    start_at(pen, centre);
    curve_to(pen, (SpreadPoint){side_x, centre.y - rise}, (SpreadPoint){x, centre.y - rise},
             (SpreadPoint){x, centre.y});
    curve_to(pen, (SpreadPoint){x, centre.y + rise}, (SpreadPoint){side_x, centre.y + rise},
             centre);
    if (label_size.y > 0)
        pen->label = (SpreadPoint){x + SPREAD_LABEL_GAP + label_size.x / 2, centre.y};
    pen->loop_reach[v] += label_size.x;
}

static void draw_edge(Pen *pen, int e)
{
    const SpreadVertex *vertices = pen->layering->vertices;
    SpreadEdge edge = pen->layering->request->graph->edges[e];
    if (edge.tail == edge.head)
        draw_loop(pen, e, edge.tail);
    else if (vertices[edge.tail].layer != vertices[edge.head].layer)
        draw_through_layers(pen, e);
    else if (pen->plan->runs_level[e])
        draw_level(pen, e);
    else
        draw_arch(pen, e);
}

void spread_route_edges(const SpreadLayerPlan *plan, SpreadDrawing *drawing)
{
    g_autoptr(SpreadCourses) courses = spread_courses_new(plan);
    g_autofree double *loop_reach = g_new0(double, drawing->graph->n_nodes);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autoptr(GHashTable) n_parallel =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Pen pen = {plan,   plan->layering,           courses,
               points, .n_parallel = n_parallel, .loop_reach = loop_reach};

    for (int e = 0; e < drawing->graph->n_edges; e++) {
        draw_edge(&pen, e);
        SpreadPoint *curve = (SpreadPoint *)points->data;
        for (guint k = 0; k < points->len; k++)
            curve[k] = spread_plan_point(plan, curve[k]);
        spread_finish_route(drawing, e, curve, (int)points->len,
                            isnan(pen.label.x) ? SPREAD_NO_POINT
                                               : spread_plan_point(plan, pen.label));
    }
}
