/* The force layout, for methods that build on it. */
#pragma once

#include "core/method.h"

/* The job's graph with the default parameters. A node stays exactly at `given` unless its x is
 * NAN. Fails only when cancelled. */
SpreadDrawing *spread_force_around(SpreadJob *job, const SpreadPoint *given, GError **error);
