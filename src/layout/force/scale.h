/* Scaling a force layout to points. */
#pragma once

#include "layout/components.h"
#include "layout/force/model.h"

/* The factor that makes the edges as long as their `len`, or else long enough for the nodes. */
double spread_force_scale(const SpreadForceModel *model, const SpreadComponent *comp);

/* The horizontal stretch that reduces the area needed by wide labels. */
double spread_force_stretch(const SpreadForceModel *model, const SpreadComponent *comp);

/* Brings each edge with a `len` as close to that length as the other edges allow. */
void spread_force_fit_lengths(const SpreadForceModel *model, SpreadComponent *comp);
