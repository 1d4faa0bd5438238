/* Local search for the minimum linear arrangement, by reinserting a node or a segment. */
#pragma once

#include "order/engine/trial.h"

/* Node-by-node minimisation within `range` positions, until the gain is negligible. */
void spread_reinsert_nodes(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, int range,
                           int max_sweeps);

/* Segment minimisation: one sweep at each of a few scales, the largest first. */
void spread_reinsert_segments(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                              int range);

void spread_anneal_insertions(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, int range,
                              const SpreadCoolingSchedule *cooling);
