/* The force layout of one connected graph, from its coarsest level to its finest. */
#pragma once

#include "layout/components.h"

typedef struct {
    double falloff;
    double effort; /* multiplies the numbers of steps and of starts */
    guint64 seed;
    GCancellable *cancellable;
} SpreadForceOptions;

/* Fills the part's positions at no particular scale, and gives the rest length that holds them
 * there. Frames are scaled for `size` (see spread_roomy_radius()). Fails only when cancelled. */
gboolean spread_force_multilevel(SpreadPart *part, const double *mass, const SpreadPoint *size,
                                 const SpreadForceOptions *options, double *rest_length,
                                 GError **error);
