/* Refinement of one level's arrangement, by the local searches that suit its power. */
#pragma once

#include "order/engine/trial.h"

/* Sweeps of compatible relaxation, if there are `seeds`, and then of Gauss-Seidel relaxation. */
void spread_refine_by_relaxing(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                               const guint8 *seeds, int n_sweeps);

/* Node by node and by segments for the power 1, and by windows for the others. */
void spread_refine_strictly(SpreadArrangement *arrangement, SpreadOrderingTrial *trial);

/* Simulated annealing, followed by an LCC merge with the initial order. */
void spread_refine_by_annealing(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                                int n_sweeps);
