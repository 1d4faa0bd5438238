/* Multilevel V-cycles: coarsen, then interpolate and refine level by level. */
#pragma once

#include "order/engine/trial.h"

/* All take an arrangement without volumes, of a connected graph of more than SPREAD_EXACT_SIZE
 * nodes. The finest level gets `n_sweeps` of annealing, and coarser ones more. A cancelled cycle
 * leaves a valid arrangement. */

/* Ignores the current order. */
void spread_v_cycle(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, double n_sweeps);

/* The same with greedy aggregates in breadth-first order, which keep a regular grid regular. The
 * trial must not emit frames. */
void spread_v_cycle_greedy(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                           double n_sweeps);

/* Aggregates nodes that are close in the current order. The cost never increases. Each weight is
 * divided by its edge's length to the `length_power`, 1 or 2. */
void spread_v_cycle_reweighted(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                               double n_sweeps, int length_power);
