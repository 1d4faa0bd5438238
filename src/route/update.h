/* Completes a drawing's routes: the part that `route` and rerouting share. */
#pragma once

#include "core/method.h"
#include "route/labels.h"

/* Routes the `edges` (an array of int) as spread_route_edges() does, places every label that has no
 * position, and then takes the new routes round those labels. Bundled edges stay as they are.
 *
 * `drawing` and its routes are unshared. Marks in `replaced` the edges that get new routes. Returns
 * the SpreadLabel that it placed, or NULL if cancelled. */
GArray *spread_update_routes(SpreadDrawing *drawing, const GArray *edges, guint8 *replaced,
                             SpreadJob *job, GError **error);
