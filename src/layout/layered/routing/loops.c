/* Loops. Those without ports nest on their node's right; those with ports go round it. */
#include "layout/layered/routing/routing.h"

/* In points: half the distance between the two legs of a loop that has one port for both ends. */
#define LEG_OFFSET 5.0
/* In points: on a small node, a loop may be this much taller than the centre if there is space. */
#define SMALL_NODE_RISE 12.0

/* From 0 to 1: how far out among its node's loops this one is. */
static double relative_reach(const SpreadLayeredCoordinates *coords, int v, double reach)
{
    double half_width = coords->layering->input->node_size[v].x / 2;
    return reach / (spread_coords_loop_reach(coords, v) - half_width);
}

/* How far above and below its node's centre an orthogonal loop leaves. */
static double orthogonal_rise(const SpreadLayeredCoordinates *coords, int v, double reach)
{
    return coords->layering->input->node_size[v].y * (0.1 + 0.2 * relative_reach(coords, v, reach));
}

/* Each is taller than the last. */
static void draw_plain_loop(SpreadPath *path, const SpreadLayeredCoordinates *coords, int v,
                            double reach)
{
    const SpreadLayeredInput *input = coords->layering->input;
    SpreadPoint centre = spread_coords_centre(coords, v);
    SpreadPoint size = input->node_size[v];
    double x = centre.x + size.x / 2 + reach;
    if (input->splines == SPREAD_SPLINES_ORTHO) {
        double rise = orthogonal_rise(coords, v, reach);
        SpreadPoint corners[] = {
            {x, centre.y - rise}, {x, centre.y + rise}, {centre.x, centre.y + rise}};
        spread_path_start(path, (SpreadPoint){centre.x, centre.y - rise});
        spread_path_polyline_to(path, corners, G_N_ELEMENTS(corners), 0);
        return;
    }
    double max_rise = MIN(coords->extent[v].half_height, MAX(size.y / 2, SMALL_NODE_RISE));
    double rise = max_rise * (0.4 + 0.6 * relative_reach(coords, v, reach));
    double side_x = centre.x + size.x / 2;
    spread_path_start(path, centre);
    spread_path_curve_to(path, (SpreadPoint){side_x, centre.y - rise},
                         (SpreadPoint){x, centre.y - rise}, (SpreadPoint){x, centre.y});
    spread_path_curve_to(path, (SpreadPoint){x, centre.y + rise},
                         (SpreadPoint){side_x, centre.y + rise}, centre);
}

/* Widens to `clearance` before the first label begins. */
static void draw_loop_round_labels(SpreadPath *path, const SpreadLayeredCoordinates *coords, int v,
                                   double reach, double clearance)
{
    const SpreadLayeredInput *input = coords->layering->input;
    SpreadPoint centre = spread_coords_centre(coords, v);
    double side_x = input->node_size[v].x / 2;
    double near_x = side_x + SPREAD_LOOP_STEP - SPREAD_LABEL_GAP -
                    LEG_OFFSET * relative_reach(coords, v, reach);
    gboolean is_orthogonal = input->splines == SPREAD_SPLINES_ORTHO;
    double rise = is_orthogonal ? orthogonal_rise(coords, v, reach) : 0;
    SpreadPoint points[8] = {{0, -rise}};
    int n = 1;
    if (is_orthogonal)
        points[n++] = (SpreadPoint){near_x, -rise};
    points[n++] = (SpreadPoint){near_x, -clearance};
    points[n++] = (SpreadPoint){side_x + reach, -clearance};
    for (int k = 0; k < n; k++)
        points[2 * n - 1 - k] = (SpreadPoint){points[k].x, -points[k].y};
    spread_translate(points, 2 * n, centre);
    spread_path_start(path, points[0]);
    spread_path_polyline_to(path, points + 1, 2 * n - 1, spread_corner_radius(input));
}

/* Sides are numbered clockwise from the top, and corner k follows side k. A free end takes the
 * right side. */
static int side_of(const SpreadPort *port)
{
    return port->direction.y != 0 ? 1 + (int)port->direction.y : port->direction.x < 0 ? 3 : 1;
}

static SpreadPoint project_to_side(SpreadPoint point, SpreadBox ring, int side)
{
    return side % 2 ? (SpreadPoint){side == 1 ? ring.x1 : ring.x0, point.y}
                    : (SpreadPoint){point.x, side == 0 ? ring.y0 : ring.y1};
}

static void draw_loop_between_ports(SpreadPath *path, const SpreadLayeredCoordinates *coords, int e,
                                    double reach, double rise)
{
    const SpreadLayeredInput *input = coords->layering->input;
    int v = input->graph->edges[e].tail;
    SpreadPoint centre = spread_coords_centre(coords, v);
    SpreadBox ring = spread_box_padded(spread_box_around(centre, input->node_size[v]), rise);
    ring.x1 += reach - rise;
    SpreadPoint corners[] = {
        {ring.x1, ring.y0}, {ring.x1, ring.y1}, {ring.x0, ring.y1}, {ring.x0, ring.y0}};
    SpreadPoint ends[] = {coords->ports[e][SPREAD_TAIL].point, coords->ports[e][SPREAD_HEAD].point};
    spread_translate(ends, 2, centre);
    int from = side_of(&coords->ports[e][SPREAD_TAIL]);
    int to = side_of(&coords->ports[e][SPREAD_HEAD]);
    int n_clockwise = (to - from + 4) % 4;
    gboolean clockwise = n_clockwise == 1 || (n_clockwise == 2 && from != 2);

    SpreadPoint points[5] = {project_to_side(ends[0], ring, from)};
    int n = 1;
    for (int side = from; side != to; side = (side + (clockwise ? 1 : 3)) % 4)
        points[n++] = corners[clockwise ? side : (side + 3) % 4];
    points[n++] = project_to_side(ends[1], ring, to);
    if (from == to && spread_distance(points[0], points[1]) < LEG_OFFSET) {
        *(from % 2 ? &points[0].y : &points[0].x) -= LEG_OFFSET;
        *(from % 2 ? &points[1].y : &points[1].x) += LEG_OFFSET;
    }
    points[n++] = ends[1];
    spread_path_start(path, ends[0]);
    spread_path_polyline_to(path, points, n, spread_corner_radius(input));
}

SpreadPoint spread_draw_loop(SpreadPath *path, const SpreadLayeredCoordinates *coords, int e,
                             SpreadLoopSpace *used)
{
    const SpreadLayeredInput *input = coords->layering->input;
    int v = input->graph->edges[e].tail;
    used->width += SPREAD_LOOP_STEP;
    double reach = used->width - SPREAD_LABEL_GAP;
    SpreadPoint label_size = input->edges[e].label_size;
    double clearance = spread_loop_clearance(&used->enclosed, input->node_size[v].y, label_size.y);
    if (spread_edge_has_port(coords->layering, e))
        draw_loop_between_ports(path, coords, e, reach, used->height += SPREAD_LOOP_STEP);
    else if (clearance > 0)
        draw_loop_round_labels(path, coords, v, reach, clearance);
    else
        draw_plain_loop(path, coords, v, reach);

    SpreadPoint label = spread_coords_centre(coords, v);
    label.x += input->node_size[v].x / 2 + used->width + label_size.x / 2;
    used->width += label_size.x;
    return label_size.y > 0 ? label : SPREAD_NO_POINT;
}
