/* The local searches that improve one level's arrangement. Each is in its own file. */
#pragma once

#include "numeric/aggregation.h"
#include "order/engine/trial.h"

/* Seeds take the positions of their aggregates, and the other nodes follow one by one. */
void spread_initialise_by_energy(SpreadArrangement *arrangement, const SpreadHierarchyLevel *level,
                                 const SpreadArrangement *coarse);

/* Sweeps of Gauss-Seidel relaxation; of compatible relaxation if the seeds are `fixed`. */
void spread_relax(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, const guint8 *fixed,
                  int n_sweeps);

/* Node-by-node minimisation within `range` positions, until the gain is negligible. */
void spread_reinsert_nodes(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, int range,
                           int max_sweeps);

/* Segment minimisation: one sweep at each of a few scales, the largest first. */
void spread_reinsert_segments(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                              int range);

/* Simulated annealing by reinsertion, for the power 1. */
void spread_anneal_insertions(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, int range,
                              const SpreadCoolingSchedule *cooling);

/* One sweep of window minimisation, for powers above 1, in windows of `size` nodes that overlap by
 * half. The cost never increases. */
void spread_minimise_windows(SpreadArrangement *arrangement, int size);

/* Simulated annealing by adjacent swaps, for powers above 1 on a level with volumes. */
void spread_anneal_swaps(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                         const SpreadCoolingSchedule *cooling);

/* Simulated annealing on the finest level, where exchanging two nodes moves no others. Minimises
 * the workbound or the wavefront, or for any other `cost` the arrangement's tabulated sum. */
void spread_anneal_exchanges(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                             SpreadOrderingCost cost, const SpreadCoolingSchedule *cooling);
