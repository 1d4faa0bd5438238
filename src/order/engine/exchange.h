/* Simulated annealing on the finest level, where exchanging two nodes moves no others. */
#pragma once

#include "order/engine/trial.h"

/* Minimises the workbound or the wavefront, or for any other `cost` the arrangement's tabulated
 * sum. */
void spread_anneal_exchanges(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                             SpreadOrderingCost cost, const SpreadCoolingSchedule *cooling);
