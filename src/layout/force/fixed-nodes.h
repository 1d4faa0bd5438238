/* Force layouts with some nodes at fixed positions. Both functions fail only when cancelled. */
#pragma once

#include "layout/components.h"
#include "layout/force/model.h"

/* Aligns an unconstrained layout, in equilibrium at `rest_length`, with the fixed positions; then
 * moves the fixed nodes there and relaxes the others. */
gboolean spread_force_fit_to_fixed(const SpreadForceModel *model, SpreadComponent *comp,
                                   const double *mass, double falloff, double rest_length,
                                   GError **error);

/* For a component whose nodes are mostly fixed, and already at their positions: inserts the others
 * next to their neighbours and relaxes them. */
gboolean spread_force_insert_free(const SpreadForceModel *model, SpreadComponent *comp,
                                  const double *mass, guint64 seed, GError **error);
