/* Bringing a force layout to its size in points. */
#pragma once

#include "layout/components.h"
#include "layout/force/model.h"

/* The factor that makes the edges as long as their `len`, or else long enough for the nodes. */
double spread_force_scale(const SpreadForceModel *model, const SpreadPart *part);

/* How much wider than high to stretch the part, so that wide labels need less room in all. */
double spread_force_stretch(const SpreadForceModel *model, const SpreadPart *part);

/* Brings each edge with a `len` as near to it as the others allow. */
void spread_force_fit_lengths(const SpreadForceModel *model, SpreadPart *part);
