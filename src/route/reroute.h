/* Keeping a drawing's routes when its nodes move. */
#pragma once

#include "core/drawing.h"

#include <gio/gio.h>

/* Gives the unshared drawing `moved` the routes of `previous`, a routed drawing of the same graph,
 * with those that the movement affects made again. Fails only when cancelled. */
gboolean spread_reroute(SpreadDrawing *moved, const SpreadDrawing *previous,
                        GCancellable *cancellable, GError **error);
