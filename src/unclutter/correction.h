/* Running a correction, and ending one that has nothing to do. */
#pragma once

#include "overlap/overlap.h"

/* Runs the job's correction. If that moves the nodes of a routed drawing, it routes them again. */
SpreadDrawing *spread_correction_run(SpreadJob *job, GError **error);

/* Marks the job as unchanged, with a translated notice, and returns a copy of its start. */
SpreadDrawing *spread_correction_skip(SpreadJob *job, const char *notice);

/* The same, with the notice that the drawing is already clear. */
SpreadDrawing *spread_correction_skip_as_clear(SpreadJob *job);

/* A context whose boxes are scaled to cover at most the fraction `fill` of its domain. NULL for
 * under two nodes, or for boxes that are already separated. */
SpreadCorrectionContext *spread_correction_begin(const SpreadJob *job, double fill);
