/* Annealing on the finest level, where any two nodes can change places and leave the rest. */
#pragma once

#include "order/engine/cooling.h"
#include "order/engine/line.h"
#include "order/engine/run.h"

/* Lowers the workbound or the wavefront, or for any other `cost` the line's tabulated sum. */
void spread_exchange_anneal(SpreadLine *line, SpreadRun *run, SpreadCost cost,
                            const SpreadCooling *cooling);
