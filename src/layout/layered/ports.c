/* A compass point fixes the direction. A field without one is left by a side that is on the node's
 * border: the one towards the edge's other end if possible, and else the left or right. */
#include "layout/layered/ports.h"

#include "route/compass.h"

#define BISECTIONS 20

static SpreadBox to_layer_space(SpreadRankdir rankdir, SpreadBox box)
{
    SpreadPoint corners[] = {spread_rankdir_undo(rankdir, (SpreadPoint){box.x0, box.y0}),
                             spread_rankdir_undo(rankdir, (SpreadPoint){box.x1, box.y1})};
    return spread_box_of(corners, 2);
}

/* In the drawing's axes. */
static SpreadPoint on_outline(const SpreadAppearance *appearance, int node, SpreadPoint compass)
{
    SpreadPoint inside = {0, 0};
    SpreadPoint outside =
        spread_compass_point(spread_box_around(inside, appearance->node_size[node]), compass);
    for (int k = 0; k < BISECTIONS; k++) {
        SpreadPoint middle = spread_lerp(inside, outside, 0.5);
        *(spread_appearance_node_contains(appearance, node, middle) ? &inside : &outside) = middle;
    }
    return outside;
}

static gboolean is_on_border(SpreadBox field, SpreadPoint node_size, SpreadPoint side)
{
    return spread_field_is_on_border(field, spread_box_around((SpreadPoint){0, 0}, node_size),
                                     side);
}

static SpreadPoint best_side(SpreadBox field, SpreadPoint node_size, int onward, gboolean is_loop)
{
    SpreadPoint sides[] = {{0, onward}, {1, 0}, {-1, 0}, {0, -onward}};
    if (is_loop && is_on_border(field, node_size, sides[1]))
        return sides[1];
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
        if (is_on_border(field, node_size, sides[k]))
            return sides[k];
    }
    return sides[0];
}

static SpreadPort find_port(const SpreadLayeredInput *input, int e, SpreadEdgeEnd end, int onward)
{
    const SpreadAppearance *appearance = input->graph->appearance;
    const SpreadEdgeEndStyle *style = &appearance->edges[e].ends[end];
    SpreadEdge edge = input->graph->edges[e];
    int node = end == SPREAD_HEAD ? edge.head : edge.tail;
    SpreadPort port = {.other_x = NAN, .onward = onward};
    SpreadPoint compass = spread_rankdir_undo(input->rankdir, style->compass);
    gboolean has_compass = compass.x != 0 || compass.y != 0;
    SpreadBox field = spread_shape_table_get(appearance->shapes, style->port)->field;

    if (style->port && !spread_box_is_empty(field)) {
        field = to_layer_space(input->rankdir, field);
        if (!has_compass)
            compass = best_side(field, input->node_size[node], onward, edge.tail == edge.head);
        port.point = has_compass || style->clipped ? spread_compass_point(field, compass)
                                                   : spread_box_centre(field);
        if (!has_compass && style->clipped && compass.x > 0 &&
            is_on_border(field, input->node_size[node], (SpreadPoint){-1, 0}))
            port.other_x = field.x0;
    } else if (has_compass) {
        port.point =
            spread_rankdir_undo(input->rankdir, on_outline(appearance, node, style->compass));
    } else {
        return port;
    }
    port.direction = compass.y == onward || compass.x == 0 ? (SpreadPoint){0, compass.y}
                                                           : (SpreadPoint){compass.x, 0};
    /* Coordinates are whole points, so only then can an edge be exactly straight. */
    port.point.x = port.direction.x == 0 ? round(port.point.x) : port.point.x;
    port.lead = spread_arrow_length(input->graph, e, end);
    return port;
}

SpreadPortPair *spread_find_ports(const SpreadLayeredInput *input, const int *rank)
{
    const SpreadGraph *graph = input->graph;
    if (!graph->appearance->edges || !spread_graph_has_boxes(graph))
        return NULL;
    g_autofree SpreadPortPair *ports = g_new(SpreadPortPair, graph->n_edges);
    gboolean any_is_fixed = FALSE;
    for (int e = 0; e < graph->n_edges; e++) {
        int descent = rank[graph->edges[e].head] - rank[graph->edges[e].tail];
        ports[e][SPREAD_TAIL] = find_port(input, e, SPREAD_TAIL, descent > 0 ? 1 : -1);
        ports[e][SPREAD_HEAD] = find_port(input, e, SPREAD_HEAD, descent < 0 ? 1 : -1);
        any_is_fixed |= spread_port_is_fixed(&ports[e][0]) || spread_port_is_fixed(&ports[e][1]);
    }
    return any_is_fixed ? g_steal_pointer(&ports) : NULL;
}

double spread_port_key(const SpreadPort *port, SpreadPoint node_size)
{
    if (!spread_port_needs_lane(port))
        return port->point.x;
    if (spread_port_has_choice(port))
        return 0;
    return port->direction.x * (node_size.x + node_size.y - port->onward * port->point.y);
}
