/* Post-processing for the objectives that are not sums: annealing on the objective itself. */
#pragma once

#include "order/engine/trial.h"

/* A sum of this power ranks orders much as their bandwidths do. */
#define SPREAD_BANDWIDTH_POWER 100

/* For an arrangement without volumes. The trial's objective never increases. */
void spread_postprocess_bandwidth(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                                  int n_sweeps);
void spread_postprocess_envelope(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                                 int n_sweeps);
