/* The force layout of one connected graph, from its coarsest level to its finest. */
#pragma once

#include "layout/components.h"

typedef struct {
    double falloff;
    double effort; /* multiplies the numbers of steps and of starts */
    guint64 seed;
    GCancellable *cancellable;
} SpreadForceOptions;

/* Computes the component's positions at an arbitrary scale, and the rest length of that
 * equilibrium. Frames are scaled for `size` (see spread_min_rms_radius()). Fails only when
 * cancelled. */
gboolean spread_force_multilevel(SpreadComponent *comp, const double *mass, const SpreadPoint *size,
                                 const SpreadForceOptions *options, double *rest_length,
                                 GError **error);
