/* Local search for powers above 1 on a level with volumes: next-door nodes change places. */
#pragma once

#include "order/engine/cooling.h"
#include "order/engine/line.h"
#include "order/engine/run.h"

void spread_swap_anneal(SpreadLine *line, SpreadRun *run, const SpreadCooling *cooling);
