/* Ending a correction that has nothing to do. */
#pragma once

#include "core/method.h"

/* Marks the job as unchanged, with a translated notice, and returns a copy of its start. */
SpreadDrawing *spread_correction_skip(SpreadJob *job, const char *notice);

/* The same, with the notice that the drawing is already clear. */
SpreadDrawing *spread_correction_skip_as_clear(SpreadJob *job);

/* The same for under two nodes, or for boxes that are already separated. Otherwise NULL. */
SpreadDrawing *spread_correction_skip_if_clear(SpreadJob *job);
