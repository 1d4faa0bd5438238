/* Separates the boxes of a force-directed layout: clusters, and the nodes of a small graph. */
#pragma once

#include "layout/components.h"
#include "layout/force/model.h"

/* Moves whole clusters, innermost first, until each box contains only its members, and stores the
 * boxes as the hubs' positions and sizes. Fixed nodes and their clusters do not move, so some
 * overlaps may remain. Fails only when cancelled. */
gboolean spread_force_nest(SpreadForceModel *model, SpreadComponent *part, GError **error);
