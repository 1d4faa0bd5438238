/* Keeping the boxes of a force layout apart: clusters, and the nodes of a small graph. */
#pragma once

#include "layout/components.h"
#include "layout/force/model.h"

/* Moves whole clusters, innermost first, until each one's box holds its members alone, and records
 * the boxes as the hubs' positions and sizes. Fixed nodes stay, with the clusters round them, so
 * some overlaps may stay too. Fails only when cancelled. */
gboolean spread_force_nest(SpreadForceModel *model, SpreadPart *part, GError **error);
