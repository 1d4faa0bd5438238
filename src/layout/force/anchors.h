/* Force layouts in which some nodes must be at given places. Both fail only when cancelled. */
#pragma once

#include "layout/force/model.h"
#include "layout/force/multilevel.h"

/* Turns, mirrors and scales the part's free layout, held by `rest_length`, towards the given
 * places, then puts those nodes there and lets the others follow. */
gboolean spread_force_anchor(const SpreadForceModel *model, SpreadPart *part, const double *mass,
                             double falloff, double rest_length, GError **error);

/* For a part whose nodes are mostly given: adds the others one by one beside their neighbours, and
 * lets them find room there. */
gboolean spread_force_grow(const SpreadForceModel *model, SpreadPart *part, const double *mass,
                           guint64 seed, GError **error);
