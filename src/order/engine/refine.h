/* Refinement of one level's arrangement, by the local searches that suit its power. */
#pragma once

#include "order/engine/trial.h"

/* Node by node and by segments for the power 1, and by windows for the others. */
void spread_refine_strictly(SpreadArrangement *arrangement, SpreadOrderingTrial *trial);

/* Simulated annealing, followed by an LCC merge with the initial order. */
void spread_refine_by_annealing(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                                int n_sweeps);
