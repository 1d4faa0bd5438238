/* The stages of the force layout of one component. Those that can fail do so only if cancelled. */
#pragma once

#include "layout/components.h"
#include "layout/force/model.h"

/* Computes the positions at an arbitrary scale, and the rest length of that equilibrium. */
gboolean spread_force_multilevel(const SpreadForceModel *model, SpreadComponent *comp,
                                 const double *mass, double *rest_length, GError **error);

/* The factor that makes the edges as long as their `len`, or else long enough for the nodes. */
double spread_force_scale(const SpreadForceModel *model, const SpreadComponent *comp);

/* The horizontal stretch that reduces the area needed by wide labels. */
double spread_force_stretch(const SpreadForceModel *model, const SpreadComponent *comp);

/* Brings each edge with a `len` as close to that length as the other edges allow. */
void spread_force_fit_lengths(const SpreadForceModel *model, SpreadComponent *comp);

/* Aligns an unconstrained layout, in equilibrium at `rest_length`, with the fixed positions; then
 * moves the fixed nodes there and relaxes the others. */
gboolean spread_force_fit_to_fixed(const SpreadForceModel *model, SpreadComponent *comp,
                                   const double *mass, double rest_length, GError **error);

/* For a component whose nodes are mostly fixed, and already at their positions: inserts the others
 * next to their neighbours and relaxes them. */
gboolean spread_force_insert_free(const SpreadForceModel *model, SpreadComponent *comp,
                                  const double *mass, GError **error);

/* Moves whole clusters, innermost first, until each box contains only its members, and stores the
 * boxes as the cluster nodes' positions and sizes. Fixed nodes and their clusters do not move, so
 * some overlaps may remain. */
gboolean spread_force_nest(SpreadForceModel *model, SpreadComponent *comp, GError **error);
