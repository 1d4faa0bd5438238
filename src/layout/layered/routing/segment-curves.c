/* Curves that avoid the nodes and have no more crossings than the order.
 *
 * Each segment is one cubic Bézier. Its inner control points lie a third and two thirds of the way
 * across the gap. Its end points, the joints, lie in the bands, on the line between the edge's
 * control points on either side. All curves of a gap share y(t), so two of them cross at most as
 * often as their control polygons: at most once, while each row of control points keeps the order
 * of its layer.
 *
 * Joints deeper in their bands give rounder curves. A curve that starts at the band's border can
 * hit no box, so the joints of a gap move towards the border until no curve does. Beside a port
 * they are on the border. */
#include "layout/layered/routing/routing.h"

/* In points. */
#define CLEARANCE 6.0
#define MAX_LABEL_SHIFT 32.0 /* how far a slanted edge may displace its label */
#define JOINT_STEPS 4
#define BISECTIONS 12

static gboolean is_obstacle(const SpreadLayeredCoordinates *coords, int v)
{
    SpreadVertexKind kind = coords->layering->vertices[v].kind;
    return kind != SPREAD_VERTEX_DUMMY &&
           (kind != SPREAD_VERTEX_APEX || coords->extent[v].left > 0);
}

/* How far the label in a slot can move to the right. */
static double label_shift(const SpreadLayeredCoordinates *coords, int slot, int end)
{
    int v = coords->order->vertex[slot];
    if (coords->layering->vertices[v].kind != SPREAD_VERTEX_LABEL)
        return 0;
    if (slot + 1 == end)
        return MAX_LABEL_SHIFT;
    int next = coords->order->vertex[slot + 1];
    double slack = coords->x[next] - coords->x[v] - spread_coords_separation(coords, v, next);
    return CLAMP(slack / 2, 0, MAX_LABEL_SHIFT);
}

static void find_free_ranges(const SpreadLayeredCoordinates *coords, int layer,
                             SpreadFreeRange *range)
{
    const SpreadLayeredInput *input = coords->layering->input;
    int first = coords->layering->layer_start[layer];
    int end = coords->layering->layer_start[layer + 1];
    double obstacle = -INFINITY;
    for (int s = first; s < end; s++) {
        int v = coords->order->vertex[s];
        range[v].low = MIN(obstacle + CLEARANCE, coords->x[v] - coords->extent[v].left);
        if (is_obstacle(coords, v))
            obstacle = coords->x[v] + coords->extent[v].right + label_shift(coords, s, end);
    }
    obstacle = INFINITY;
    for (int s = end - 1; s >= first; s--) {
        int v = coords->order->vertex[s];
        range[v].high = coords->layering->vertices[v].kind == SPREAD_VERTEX_LABEL
                            ? coords->x[v] + label_shift(coords, s, end)
                            : MAX(obstacle - CLEARANCE, coords->x[v] + coords->extent[v].right);
        if (v < input->graph->n_nodes && input->xlabel_size[v].y > 0)
            range[v].high = coords->x[v] + spread_coords_loop_reach(coords, v);
        if (is_obstacle(coords, v))
            obstacle = coords->x[v] - coords->extent[v].left;
    }
}

SpreadPoint spread_control_point(const SpreadLayeredCoordinates *coords,
                                 const SpreadSegmentCurves *curves, int segment, SpreadSide end)
{
    SpreadEdge ends = coords->layering->segments[segment];
    int layer = coords->layering->vertices[end == SPREAD_ABOVE ? ends.tail : ends.head].layer;
    return (SpreadPoint){curves->control_x[segment][end], spread_control_y(coords, layer, !end)};
}

static SpreadPoint joint_of(const SpreadLayeredCoordinates *coords,
                            const SpreadSegmentCurves *curves, int segment, SpreadSide end)
{
    SpreadEdge ends = coords->layering->segments[segment];
    int v = end == SPREAD_ABOVE ? ends.tail : ends.head;
    const SpreadLayerVertex *vertex = &coords->layering->vertices[v];
    int next = end == SPREAD_ABOVE ? segment - 1 : segment + 1;
    SpreadPoint inner = spread_control_point(coords, curves, segment, end);
    const SpreadPort *port = spread_coords_port(coords, segment, end);
    SpreadPoint beyond = port ? spread_port_elbow(coords, v, port)
                         : vertex->kind == SPREAD_VERTEX_NODE
                             ? spread_coords_centre(coords, v)
                             : spread_control_point(coords, curves, next, !end);
    double y = curves->joint_y[vertex->layer][!end];

    return (SpreadPoint){spread_lerp(beyond, inner, (y - beyond.y) / (inner.y - beyond.y)).x, y};
}

void spread_segment_curve(const SpreadLayeredCoordinates *coords, const SpreadSegmentCurves *curves,
                          int segment, SpreadPoint control[4])
{
    control[0] = joint_of(coords, curves, segment, SPREAD_ABOVE);
    control[1] = spread_control_point(coords, curves, segment, SPREAD_ABOVE);
    control[2] = spread_control_point(coords, curves, segment, SPREAD_BELOW);
    control[3] = joint_of(coords, curves, segment, SPREAD_BELOW);
}

static double parameter_at(const SpreadPoint *control, double y)
{
    double low = 0;
    double high = 1;
    for (int k = 0; k < BISECTIONS; k++) {
        double t = (low + high) / 2;
        *(spread_bezier_at(control, t).y < y ? &low : &high) = t;
    }
    return (low + high) / 2;
}

/* Whether the curves on one side of a band leave it without coming too near a box. */
static gboolean clears_obstacles(const SpreadLayeredCoordinates *coords,
                                 const SpreadSegmentCurves *curves, const SpreadFreeRange *range,
                                 int layer, SpreadSide side)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadVertexAdjacency *adj = &layering->adj[side];
    const SpreadLayerBand *band = &coords->bands[layer];
    double border = spread_band_border(band, side);
    double t = NAN;
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = coords->order->vertex[s];
        if (layering->vertices[v].kind >= SPREAD_VERTEX_APEX)
            continue;
        for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
            if (layering->vertices[adj->to[k]].kind == SPREAD_VERTEX_APEX)
                continue;
            SpreadPoint control[4];
            spread_segment_curve(coords, curves, adj->edge[k], control);
            t = isnan(t) ? parameter_at(control, border) : t;
            double x = spread_bezier_at(control, t).x;
            if (x < range[v].low - CLEARANCE / 2 || x > range[v].high + CLEARANCE / 2)
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean has_ports(const SpreadLayeredCoordinates *coords, int layer, SpreadSide side)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadVertexAdjacency *adj = &layering->adj[side];
    for (int s = layering->layer_start[layer];
         coords->ports && s < layering->layer_start[layer + 1]; s++) {
        int v = coords->order->vertex[s];
        for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
            if (spread_coords_port(coords, adj->edge[k], !side))
                return TRUE;
        }
    }
    return FALSE;
}

static void place_joints(const SpreadLayeredCoordinates *coords, SpreadSegmentCurves *curves,
                         const SpreadFreeRange *range, int upper)
{
    int n_steps[2] = {0, 0};
    for (int end = 0; end < 2; end++) {
        if (has_ports(coords, upper + end, !end)) {
            n_steps[end] = JOINT_STEPS;
            curves->joint_y[upper + end][!end] =
                spread_band_border(&coords->bands[upper + end], !end);
        }
    }
    for (gboolean moved = TRUE; moved;) {
        moved = FALSE;
        for (int end = 0; end < 2; end++) {
            if (n_steps[end] == JOINT_STEPS ||
                clears_obstacles(coords, curves, range, upper + end, !end))
                continue;
            const SpreadLayerBand *band = &coords->bands[upper + end];
            double depth = band->half_height * ++n_steps[end] / JOINT_STEPS;
            curves->joint_y[upper + end][!end] = band->y + (end == SPREAD_ABOVE ? depth : -depth);
            moved = TRUE;
        }
    }
}

SpreadSegmentCurves spread_segment_curves_new(const SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree SpreadFreeRange *range = g_new(SpreadFreeRange, layering->n_vertices);
    SpreadSegmentCurves curves = {g_malloc_n(layering->n_segments, sizeof *curves.control_x),
                                  g_malloc_n(layering->n_layers, sizeof *curves.joint_y)};
    for (int l = 0; l < layering->n_layers; l++) {
        find_free_ranges(coords, l, range);
        curves.joint_y[l][SPREAD_ABOVE] = curves.joint_y[l][SPREAD_BELOW] = coords->bands[l].y;
    }
    spread_place_controls(coords, range, &curves);
    for (int l = 0; l + 1 < layering->n_layers; l++)
        place_joints(coords, &curves, range, l);
    return curves;
}

void spread_segment_curves_clear(SpreadSegmentCurves *curves)
{
    g_free(curves->control_x);
    g_free(curves->joint_y);
}
