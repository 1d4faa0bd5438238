/* The top level of the multilevel ordering engine. */
#pragma once

#include "order/engine/trial.h"

/* Also records the cost in the job's statistics. Fails only if the job is cancelled. */
SpreadDrawing *spread_order_by_multistart(SpreadJob *job, SpreadObjective objective,
                                          SpreadEffort effort, GError **error);
