/* What `auto` says about the faults that it could not correct. */
#pragma once

#include "unclutter/assessment.h"

/* Translated sentences that name what is still wrong with the drawing and what would help, or NULL
 * if it is clear. `steps_are_off` tells whether the user has switched a step off. */
char *spread_describe_remaining_clutter(const SpreadDrawing *drawing, SpreadReadability readability,
                                        gboolean steps_are_off, GCancellable *cancellable);

/* The same for a drawing that steps have improved: NULL unless it is still hard to read. */
char *spread_describe_poor_readability(const SpreadDrawing *drawing, SpreadReadability readability,
                                       GCancellable *cancellable);
