/* Running a correction, and ending one that has nothing to do. */
#pragma once

#include "overlap/overlap.h"

/* The parameters of `transport`, which `auto` passes on. */
#define SPREAD_STRENGTH_PARAMETER                                                                  \
    {                                                                                              \
        "strength", N_("Strength"),                                                                \
            N_("How far the crowded parts expand, from 0 (just enough) to 1 (evenly spread)"),     \
            SPREAD_PARAMETER_REAL, "0.5", 0, 1                                                     \
    }
#define SPREAD_REGION_PARAMETER                                                                    \
    {                                                                                              \
        "region", N_("Region"), N_("Expand only this area, into a margin around it"),              \
            SPREAD_PARAMETER_BOX                                                                   \
    }

/* Runs the job's correction, which sees only the edges that are shown. If it moves the nodes of a
 * routed drawing, the edges are routed again. */
SpreadDrawing *spread_correction_run(SpreadJob *job, GError **error);

/* Emits frames in which the nodes travel in straight lines from the job's start to `result`, slowly
 * at both ends. For a correction that has no steps of its own to show. */
void spread_correction_emit_movement(SpreadJob *job, const SpreadDrawing *result,
                                     const char *stage);

/* Marks the job as unchanged, with a translated notice, and returns a copy of its start. */
SpreadDrawing *spread_correction_skip(SpreadJob *job, const char *notice);

/* The same, with the notice that the nodes need no more room. */
SpreadDrawing *spread_correction_skip_as_uncrowded(SpreadJob *job);

/* A context whose boxes are scaled to cover at most the fraction `fill` of its domain. NULL for
 * under two nodes, or for boxes that are already separated. */
SpreadCorrectionContext *spread_correction_begin(const SpreadJob *job, double fill);
