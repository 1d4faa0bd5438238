/* Places the inner control points by Gauss–Seidel relaxation. Each minimises its edge's bending
 * energy, subject to the order of its row and the boxes in its band. So an edge is straight where
 * possible, and elsewhere a wide arc. The edges of a trunk share their control point
 * there, and so merge tangentially. O(segments). */
#include "layout/layered/routing/routing.h"

/* Enough to straighten an edge of one segment, and to spread a long one's bends over a few
 * layers. */
#define MAX_ROUNDS 32
/* A drawing too large to see the bends in gets fewer rounds, and this many relaxations in all. */
#define MAX_RELAXATIONS 4000000
#define MIN_ROUNDS 4
/* As in a spline under tension: 0 is an elastic rod, 1 a taut string. Chosen by eye. */
#define TENSION 0.15
/* In points. */
#define VERTEX_SPACING 7.0 /* between control points of different vertices */
#define END_SPACING 14.0   /* between those of one node, so that arrowheads stay apart */
#define OVERSHOOT 9.0      /* of an arc beyond its vertex and that vertex's neighbours */

/* Between a port and the border of its band an edge turns at this fraction of the way, and may move
 * sideways by this multiple of it. Chosen by eye on database schemas. */
#define ELBOW_FRACTION 0.35
#define MAX_PORT_SWING 6.0

/* A point of an edge's control polygon: a control point, or an end, which has no neighbours. */
typedef struct PolygonPoint {
    double x, y;
    const struct PolygonPoint *next[2]; /* by SpreadSide; in a trunk, along the straightest edge */
} PolygonPoint;

typedef struct {
    PolygonPoint point;
    double low, high;
    double spacing; /* minimum distance from the previous one in the row */
} Control;

typedef struct {
    const SpreadLayeredCoordinates *coords;
    const SpreadFreeRange *range;
    Control *controls; /* row after row, each from left to right */
    int n_controls;
    PolygonPoint *ends;
    int n_ends;
    PolygonPoint *(*of_segment)[2];
    GArray *attachments;
} Polygons;

double spread_control_y(const SpreadLayeredCoordinates *coords, int layer, SpreadSide side)
{
    double border = spread_band_border(&coords->bands[layer], side);
    return side == SPREAD_ABOVE ? border - spread_coords_gap(coords, layer - 1) / 3
                                : border + spread_coords_gap(coords, layer) / 3;
}

SpreadPoint spread_port_elbow(const SpreadLayeredCoordinates *coords, int v, const SpreadPort *port)
{
    const SpreadLayerBand *band = &coords->bands[coords->layering->vertices[v].layer];
    double depth = port->straight + ELBOW_FRACTION * (band->half_height - port->straight);
    return (SpreadPoint){coords->x[v] + port->lane, band->y + port->onward * depth};
}

static PolygonPoint *add_end(Polygons *polygons, double x, double y)
{
    polygons->ends[polygons->n_ends] = (PolygonPoint){x, y};
    return &polygons->ends[polygons->n_ends++];
}

static void limit_overshoot(const SpreadLayeredCoordinates *coords, int v, Control *control)
{
    double low = coords->x[v], high = low;
    for (int side = 0; side < 2; side++) {
        const SpreadVertexAdjacency *adj = &coords->layering->adj[side];
        for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
            double x = spread_coords_end_x(coords, adj->edge[k], side);
            low = MIN(low, x);
            high = MAX(high, x);
        }
    }
    control->low = MAX(control->low, low - OVERSHOOT);
    control->high = MIN(control->high, high + OVERSHOOT);
}

static Control make_control(Polygons *polygons, int v, SpreadSide side, double x,
                            const SpreadPort *port)
{
    const SpreadLayeredCoordinates *coords = polygons->coords;
    const SpreadLayerVertex *vertex = &coords->layering->vertices[v];
    Control control = {{x, spread_control_y(coords, vertex->layer, side)},
                       polygons->range[v].low,
                       polygons->range[v].high};
    if (vertex->kind != SPREAD_VERTEX_NODE) {
        limit_overshoot(coords, v, &control);
        return control;
    }
    /* Only the part of the line from the node that is within the band must be clear. */
    const SpreadLayerBand *band = &coords->bands[vertex->layer];
    SpreadPoint end = port ? spread_port_elbow(coords, v, port) : spread_coords_centre(coords, v);
    double within = fabs(spread_band_border(band, side) - end.y);
    double stretch = MAX(fabs(control.point.y - end.y) / MAX(within, 1), 1);
    double swing = port ? MAX_PORT_SWING * (band->half_height - port->straight) : INFINITY;
    control.low = end.x + CLAMP((control.low - end.x) * stretch, -swing, 0);
    control.high = end.x + CLAMP((control.high - end.x) * stretch, 0, swing);
    control.point.next[!side] = add_end(polygons, end.x, end.y);
    return control;
}

/* Free control points start spread over their vertex's width, which is feasible. */
static void add_vertex(Polygons *polygons, int v, SpreadSide side, double *last_x)
{
    const SpreadLayeredCoordinates *coords = polygons->coords;
    int n = spread_list_attachments(coords, v, side, polygons->attachments);
    const SpreadAttachment *list = (const SpreadAttachment *)polygons->attachments->data;
    double width = n > 1 ? MAX(coords->layering->input->node_size[v].x, 1) : 0;
    double step = MIN(END_SPACING, width / MAX(n - 1, 1));
    for (guint k = 0; k < polygons->attachments->len; k++) {
        if (k == 0 || list[k].point != list[k - 1].point) {
            double x = coords->x[v] +
                       (list[k].is_fixed ? list[k].lane : (list[k].point - (n - 1) / 2.0) * step);
            Control control = make_control(polygons, v, side, x,
                                           spread_coords_port(coords, list[k].segment, !side));
            control.spacing =
                isinf(*last_x) ? -INFINITY : CLAMP(x - *last_x, 0, k > 0 ? step : VERTEX_SPACING);
            *last_x = x;
            polygons->controls[polygons->n_controls++] = control;
        }
        polygons->of_segment[list[k].segment][!side] =
            &polygons->controls[polygons->n_controls - 1].point;
    }
}

static void add_row(Polygons *polygons, int layer, SpreadSide side)
{
    const SpreadLayering *layering = polygons->coords->layering;
    double last_x = -INFINITY;
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = polygons->coords->order->vertex[s];
        if (layering->vertices[v].kind < SPREAD_VERTEX_APEX)
            add_vertex(polygons, v, side, &last_x);
    }
}

static void link_points(PolygonPoint *upper, PolygonPoint *lower)
{
    double dx = fabs(lower->x - upper->x);
    if (!upper->next[SPREAD_BELOW] || dx < fabs(upper->next[SPREAD_BELOW]->x - upper->x))
        upper->next[SPREAD_BELOW] = lower;
    if (!lower->next[SPREAD_ABOVE] || dx < fabs(lower->next[SPREAD_ABOVE]->x - lower->x))
        lower->next[SPREAD_ABOVE] = upper;
}

static void link_segment(Polygons *polygons, int s)
{
    const SpreadLayeredCoordinates *coords = polygons->coords;
    int v = coords->layering->segments[s].tail;
    const SpreadLayerVertex *vertex = &coords->layering->vertices[v];
    PolygonPoint **points = polygons->of_segment[s];
    if (vertex->kind == SPREAD_VERTEX_APEX)
        points[SPREAD_ABOVE] =
            add_end(polygons, coords->x[v], spread_control_y(coords, vertex->layer, SPREAD_BELOW));
    else if (vertex->kind != SPREAD_VERTEX_NODE)
        link_points(polygons->of_segment[s - 1][SPREAD_BELOW], points[SPREAD_ABOVE]);
    link_points(points[SPREAD_ABOVE], points[SPREAD_BELOW]);
}

static double slope(const PolygonPoint *from, const PolygonPoint *to)
{
    return (to->x - from->x) / (to->y - from->y);
}

/* The x that minimises the squared changes of slope at the point and its neighbours. */
static double smoothest_x(const PolygonPoint *point)
{
    const PolygonPoint *above = point->next[SPREAD_ABOVE];
    const PolygonPoint *below = point->next[SPREAD_BELOW];
    double before = 1 / (point->y - above->y);
    double after = 1 / (below->y - point->y);
    double slope_before = before * (point->x - above->x);
    double slope_after = after * (below->x - point->x);
    double force = (before + after) * (slope_after - slope_before);
    double stiffness = (before + after) * (before + after);
    if (above->next[SPREAD_ABOVE]) {
        force -= (1 - TENSION) * before * (slope_before - slope(above->next[SPREAD_ABOVE], above));
        stiffness += (1 - TENSION) * before * before;
    }
    if (below->next[SPREAD_BELOW]) {
        force -= (1 - TENSION) * after * (slope(below, below->next[SPREAD_BELOW]) - slope_after);
        stiffness += (1 - TENSION) * after * after;
    }
    return point->x + force / stiffness;
}

/* A damping of 0.5 lets two control points with the same target meet in the middle. */
static void relax(const Polygons *polygons, int k, double damping)
{
    Control *control = &polygons->controls[k];
    double low = control->low;
    double high = control->high;
    if (k > 0)
        low = CLAMP(control[-1].point.x + control->spacing, low, control->high);
    if (k + 1 < polygons->n_controls)
        high = MIN(high, control[1].point.x - control[1].spacing);
    double target = smoothest_x(&control->point);
    control->point.x += damping * (CLAMP(target, low, MAX(low, high)) - control->point.x);
}

void spread_place_controls(const SpreadLayeredCoordinates *coords, const SpreadFreeRange *range,
                           SpreadSegmentCurves *curves)
{
    const SpreadLayering *layering = coords->layering;
    int n_edges = layering->input->graph->n_edges;
    int n_segments = layering->first_segment[n_edges];
    g_autofree Control *controls = g_new(Control, 2 * (gsize)n_segments);
    g_autofree PolygonPoint *ends = g_new(PolygonPoint, 4 * (gsize)n_edges);
    g_autoptr(GArray) attachments = g_array_new(FALSE, FALSE, sizeof(SpreadAttachment));
    Polygons polygons = {coords, range, controls, .ends = ends, .attachments = attachments};
    polygons.of_segment = g_malloc0_n(n_segments, sizeof *polygons.of_segment);

    for (int l = 0; l < layering->n_layers; l++) {
        add_row(&polygons, l, SPREAD_ABOVE);
        add_row(&polygons, l, SPREAD_BELOW);
    }
    for (int s = 0; s < n_segments; s++) {
        if (!coords->is_direct[layering->segment_edge[s]])
            link_segment(&polygons, s);
    }
    int n = polygons.n_controls;
    int n_rounds = CLAMP(MAX_RELAXATIONS / MAX(n, 1), MIN_ROUNDS, MAX_ROUNDS);
    for (int round = 0; round < n_rounds; round++) {
        for (int k = 0; k < n; k++)
            relax(&polygons, round % 2 ? n - 1 - k : k, round < n_rounds / 4 ? 0.5 : 1);
    }

    for (int s = 0; s < n_segments; s++) {
        for (int end = 0; end < 2 && polygons.of_segment[s][end]; end++)
            curves->control_x[s][end] = polygons.of_segment[s][end]->x;
    }
    g_free(polygons.of_segment);
}
