/* Loops. Those without ports nest on their node's right; those with ports go round it. */
#include "layout/layered/routing/routing.h"

/* In points: half the distance between the two legs of a loop that has one port for both ends. */
#define LEG_OFFSET 5.0

/* Each is taller than the last. */
static void draw_plain_loop(SpreadPath *path, const SpreadLayeredCoordinates *coords, int v,
                            double reach)
{
    const SpreadLayeredInput *input = coords->layering->input;
    SpreadPoint centre = spread_coords_centre(coords, v);
    SpreadPoint size = input->node_size[v];
    double growth = reach / (spread_coords_loop_reach(coords, v) - size.x / 2);
    double x = centre.x + size.x / 2 + reach;
    if (input->splines == SPREAD_SPLINES_ORTHO) {
        double rise = size.y * (0.1 + 0.2 * growth);
        SpreadPoint corners[] = {
            {x, centre.y - rise}, {x, centre.y + rise}, {centre.x, centre.y + rise}};
        spread_path_start(path, (SpreadPoint){centre.x, centre.y - rise});
        spread_path_polyline_to(path, corners, G_N_ELEMENTS(corners), 0);
        return;
    }
    double rise = coords->extent[v].half_height * (0.4 + 0.6 * growth);
    double side_x = centre.x + size.x / 2;
    spread_path_start(path, centre);
    spread_path_curve_to(path, (SpreadPoint){side_x, centre.y - rise},
                         (SpreadPoint){x, centre.y - rise}, (SpreadPoint){x, centre.y});
    spread_path_curve_to(path, (SpreadPoint){x, centre.y + rise},
                         (SpreadPoint){side_x, centre.y + rise}, centre);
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
    if (spread_edge_has_port(coords->layering, e))
        draw_loop_between_ports(path, coords, e, reach, used->height += SPREAD_LOOP_STEP);
    else
        draw_plain_loop(path, coords, v, reach);

    SpreadPoint label_size = input->edges[e].label_size;
    SpreadPoint label = spread_coords_centre(coords, v);
    label.x += input->node_size[v].x / 2 + used->width + label_size.x / 2;
    used->width += label_size.x;
    return label_size.y > 0 ? label : SPREAD_NO_POINT;
}
