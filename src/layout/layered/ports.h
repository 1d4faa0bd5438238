/* Where and in which direction an edge leaves its node: record fields, table cells and compass
 * points. All positions are in layer space, relative to the node's centre. */
#pragma once

#include "layout/layered/input.h"

typedef struct {
    /* Along one axis; zero for a free end, which aims at the centre and stops at the outline. */
    SpreadPoint direction;
    SpreadPoint point;
    double other_x; /* of a field as wide as its node: the x of its left side; otherwise NAN */
    int onward;     /* 1 if the edge continues downwards, -1 if upwards */
    double lead;    /* the straight length that the arrowhead needs */

    /* Set by coordinate assignment. An edge whose port does not point onward goes round the node,
     * in a lane beside it. */
    double lane;     /* the x at which the edge leaves the node's band */
    double straight; /* how far onward from the centre it must run straight */
    double turn;     /* the y at which it runs from the port to the lane */
} SpreadPort;

/* Both ends of every edge, indexed by SpreadEdgeEnd; NULL if all are free. */
typedef SpreadPort SpreadPortPair[2];
SpreadPortPair *spread_find_ports(const SpreadLayeredInput *input, const int *rank);

static inline gboolean spread_port_is_fixed(const SpreadPort *port)
{
    return port->direction.x != 0 || port->direction.y != 0;
}

static inline gboolean spread_port_needs_lane(const SpreadPort *port)
{
    return spread_port_is_fixed(port) && port->direction.y != port->onward;
}

/* Whether the lane may be on either side of the node. */
static inline gboolean spread_port_has_choice(const SpreadPort *port)
{
    return !isnan(port->other_x) || port->direction.y == -port->onward;
}

/* The port's point, on the side with the sign of `dx` if its field has two. */
static inline SpreadPoint spread_port_towards(const SpreadPort *port, double dx)
{
    return (SpreadPoint){dx < 0 && !isnan(port->other_x) ? port->other_x : port->point.x,
                         port->point.y};
}

/* Orders the edges on one side of a node from left to right. It is 0 while there is a choice. */
double spread_port_key(const SpreadPort *port, SpreadPoint node_size);
