/* A force layout in which each group of a partition fills a disc of its own. */
#pragma once

#include "core/method.h"

/* Each disc has an area in proportion to its nodes, and lies about where they are in the job's
 * start. The start's pinned nodes keep their positions. Nodes may overlap within a disc. Emits no
 * frames, and fails only when cancelled. */
SpreadDrawing *spread_force_by_groups(SpreadJob *job, const SpreadPartition *partition,
                                      GError **error);
