/* Simulated annealing by adjacent swaps, for powers above 1 on a level with volumes. */
#pragma once

#include "order/engine/trial.h"

void spread_anneal_swaps(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                         const SpreadCoolingSchedule *cooling);
