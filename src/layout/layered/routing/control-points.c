/* Places the inner control points by Gauss–Seidel relaxation. Each minimises its edge's bending
 * energy, subject to the order of its row and the boxes in its band. So an edge is straight where
 * possible, and elsewhere a wide arc. O(segments). */
#include "layout/layered/routing/routing.h"

/* Enough to straighten an edge of one segment, and to spread a long one's bends over a few
 * layers. */
#define ROUNDS 32
/* As in a spline under tension: 0 is an elastic rod, 1 a taut string. Chosen by eye. */
#define TENSION 0.15
/* In points. */
#define VERTEX_SPACING 7.0 /* between control points of different vertices */
#define PORT_SPACING 14.0  /* between those of one node, so that arrowheads stay apart */
#define OVERSHOOT 9.0      /* of an arc beyond its vertex and that vertex's neighbours */

/* A point of an edge's control polygon: a control point, or the centre of an end node. */
typedef struct {
    double x, y;
    gboolean is_end;
} PolygonPoint;

typedef struct {
    PolygonPoint *point;
    double low, high;
    double spacing; /* minimum distance from the previous one in the row */
} Control;

typedef struct {
    int far_slot, segment;
} Port;

typedef struct {
    const SpreadLayeredCoordinates *coords;
    PolygonPoint *points;
    int *first_point;  /* of each segment: its upper control point; the lower follows */
    Control *controls; /* row after row, each from left to right */
    int n_controls;
    const SpreadFreeRange *range;
    GArray *ports;
} Router;

double spread_control_y(const SpreadLayeredCoordinates *coords, int layer, SpreadSide side)
{
    const SpreadLayerBand *band = &coords->bands[layer];
    return side == SPREAD_ABOVE
               ? band->y - band->half_height - spread_coords_gap(coords, layer - 1) / 3
               : band->y + band->half_height + spread_coords_gap(coords, layer) / 3;
}

static int compare_ports(gconstpointer first, gconstpointer second)
{
    const Port *a = first;
    const Port *b = second;
    return a->far_slot != b->far_slot ? a->far_slot - b->far_slot : a->segment - b->segment;
}

static void gather_ports(Router *router, int v, SpreadSide side)
{
    const SpreadLayeredCoordinates *coords = router->coords;
    const SpreadVertexAdjacency *adj = &coords->layering->adj[side];
    g_array_set_size(router->ports, 0);
    for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
        const SpreadLayerVertex *far = &coords->layering->vertices[adj->to[k]];
        Port port = {coords->order->slot[adj->to[k]], adj->edge[k]};
        if (far->kind != SPREAD_VERTEX_APEX || !coords->is_direct[far->edge])
            g_array_append_val(router->ports, port);
    }
    g_array_sort(router->ports, compare_ports);
}

static void limit_overshoot(const SpreadLayeredCoordinates *coords, int v, Control *control)
{
    const SpreadVertexAdjacency *adj = coords->layering->adj;
    double above = coords->x[adj[SPREAD_ABOVE].to[adj[SPREAD_ABOVE].start[v]]];
    double below = coords->x[adj[SPREAD_BELOW].to[adj[SPREAD_BELOW].start[v]]];
    control->low = MAX(control->low, MIN(coords->x[v], MIN(above, below)) - OVERSHOOT);
    control->high = MIN(control->high, MAX(coords->x[v], MAX(above, below)) + OVERSHOOT);
}

static Control make_control(const Router *router, int v, SpreadSide side, int segment)
{
    const SpreadLayeredCoordinates *coords = router->coords;
    const SpreadLayerVertex *vertex = &coords->layering->vertices[v];
    Control control = {&router->points[router->first_point[segment] + !side], router->range[v].low,
                       router->range[v].high};
    if (vertex->kind != SPREAD_VERTEX_NODE) {
        limit_overshoot(coords, v, &control);
        return control;
    }
    /* Only the part of the line from the centre that is within the band must be clear. */
    const SpreadLayerBand *band = &coords->bands[vertex->layer];
    double stretch = fabs(control.point->y - band->y) / MAX(band->half_height, 1);
    control.low = coords->x[v] + (control.low - coords->x[v]) * MAX(stretch, 1);
    control.high = coords->x[v] + (control.high - coords->x[v]) * MAX(stretch, 1);
    return control;
}

/* Control points start spread over their vertex's width, which is feasible. */
static void add_row(Router *router, int layer, SpreadSide side)
{
    const SpreadLayeredCoordinates *coords = router->coords;
    const SpreadLayering *layering = coords->layering;
    double last_x = -INFINITY;
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = coords->order->vertex[s];
        if (layering->vertices[v].kind >= SPREAD_VERTEX_APEX)
            continue;
        gather_ports(router, v, side);
        int n = (int)router->ports->len;
        double step = MIN(PORT_SPACING, 2 * MAX(coords->extent[v].left, 0.5) / MAX(n - 1, 1));
        for (int k = 0; k < n; k++) {
            Control control =
                make_control(router, v, side, g_array_index(router->ports, Port, k).segment);
            control.point->x = coords->x[v] + (k - (n - 1) / 2.0) * step;
            control.spacing = k > 0 ? step : MIN(VERTEX_SPACING, control.point->x - last_x);
            control.spacing = isinf(last_x) ? -INFINITY : control.spacing;
            last_x = control.point->x;
            router->controls[router->n_controls++] = control;
        }
    }
}

static double slope_after(const PolygonPoint *point)
{
    return (point[1].x - point[0].x) / (point[1].y - point[0].y);
}

static double bend_at(const PolygonPoint *point)
{
    return slope_after(point) - slope_after(point - 1);
}

/* The x that minimises the squared changes of slope at the point and its neighbours. */
static double smoothest_x(const PolygonPoint *point)
{
    double before = 1 / (point[0].y - point[-1].y);
    double after = 1 / (point[1].y - point[0].y);
    double force = (before + after) * bend_at(point);
    double stiffness = (before + after) * (before + after);
    if (!point[-1].is_end) {
        force -= (1 - TENSION) * before * bend_at(point - 1);
        stiffness += (1 - TENSION) * before * before;
    }
    if (!point[1].is_end) {
        force -= (1 - TENSION) * after * bend_at(point + 1);
        stiffness += (1 - TENSION) * after * after;
    }
    return point->x + force / stiffness;
}

/* A damping of 0.5 lets two control points with the same target meet in the middle. */
static void relax(const Router *router, int k, double damping)
{
    const Control *control = &router->controls[k];
    double low = control->low;
    double high = control->high;
    if (k > 0)
        low = MAX(low, control[-1].point->x + control->spacing);
    if (k + 1 < router->n_controls)
        high = MIN(high, control[1].point->x - control[1].spacing);
    double target = smoothest_x(control->point);
    control->point->x += damping * (CLAMP(target, low, MAX(low, high)) - control->point->x);
}

static PolygonPoint control_at(const SpreadLayeredCoordinates *coords, int v, SpreadSide side)
{
    return (PolygonPoint){coords->x[v],
                          spread_control_y(coords, coords->layering->vertices[v].layer, side)};
}

static PolygonPoint end_at(const SpreadLayeredCoordinates *coords, int v)
{
    return (PolygonPoint){coords->x[v], spread_coords_centre(coords, v).y, TRUE};
}

static void build_polygons(Router *router, int n_segments)
{
    const SpreadLayeredCoordinates *coords = router->coords;
    const SpreadLayerVertex *vertices = coords->layering->vertices;
    for (int s = 0, n = 0; s < n_segments; s++) {
        SpreadEdge ends = coords->layering->segments[s];
        if (vertices[ends.tail].kind == SPREAD_VERTEX_NODE)
            router->points[n++] = end_at(coords, ends.tail);
        router->first_point[s] = n;
        router->points[n] = control_at(coords, ends.tail, SPREAD_BELOW);
        router->points[n++].is_end = vertices[ends.tail].kind == SPREAD_VERTEX_APEX;
        router->points[n++] = control_at(coords, ends.head, SPREAD_ABOVE);
        if (vertices[ends.head].kind == SPREAD_VERTEX_NODE)
            router->points[n++] = end_at(coords, ends.head);
    }
}

void spread_place_controls(const SpreadLayeredCoordinates *coords, const SpreadFreeRange *range,
                           SpreadSegmentCurves *curves)
{
    const SpreadLayering *layering = coords->layering;
    int n_edges = layering->input->graph->n_edges;
    int n_segments = layering->first_segment[n_edges];
    g_autofree PolygonPoint *points = g_new(PolygonPoint, 2 * ((gsize)n_segments + n_edges));
    g_autofree int *first_point = g_new(int, n_segments);
    g_autofree Control *controls = g_new(Control, 2 * (gsize)n_segments);
    g_autoptr(GArray) ports = g_array_new(FALSE, FALSE, sizeof(Port));
    Router router = {coords, points, first_point, controls, 0, range, ports};

    build_polygons(&router, n_segments);
    for (int l = 0; l < layering->n_layers; l++) {
        add_row(&router, l, SPREAD_ABOVE);
        add_row(&router, l, SPREAD_BELOW);
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (int k = 0; k < router.n_controls; k++)
            relax(&router, round % 2 ? router.n_controls - 1 - k : k, round < ROUNDS / 4 ? 0.5 : 1);
    }

    for (int s = 0; s < n_segments; s++) {
        for (int end = 0; end < 2; end++)
            curves->control_x[s][end] = points[first_point[s] + end].x;
    }
}
