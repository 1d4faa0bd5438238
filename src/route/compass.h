/* Compass points of nodes and of their fields. A compass vector has components of -1, 0 or 1. */
#pragma once

#include "core/geometry.h"

/* In points. A table cell is slightly inside its node, but counts as being on the border. */
#define SPREAD_MAX_FIELD_INSET 8.0

static inline SpreadPoint spread_compass_point(SpreadBox box, SpreadPoint compass)
{
    SpreadPoint centre = spread_box_centre(box);
    return (SpreadPoint){centre.x + compass.x * spread_box_width(box) / 2,
                         centre.y + compass.y * spread_box_height(box) / 2};
}

/* Whether one of a field's four sides lies on the border of its node. */
static inline gboolean spread_field_is_on_border(SpreadBox field, SpreadBox node, SpreadPoint side)
{
    SpreadPoint inner = spread_compass_point(field, side);
    SpreadPoint outer = spread_compass_point(node, side);
    return (outer.x - inner.x) * side.x + (outer.y - inner.y) * side.y <= SPREAD_MAX_FIELD_INSET;
}
