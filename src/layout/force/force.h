/* The force layout, for methods that build on it. */
#pragma once

#include "core/method.h"

/* Lays out the job's graph with the default parameters. A node stays exactly at `fixed_at` unless
 * its x is NAN. Fails only when cancelled. */
SpreadDrawing *spread_force_with_fixed(SpreadJob *job, const SpreadPoint *fixed_at, GError **error);
