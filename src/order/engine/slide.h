/* Local search for the minimum linear arrangement: a node, or a segment, slides past the others. */
#pragma once

#include "order/engine/cooling.h"
#include "order/engine/line.h"
#include "order/engine/run.h"

/* Node-by-node minimisation, looking `range` places each way, until it gains next to nothing. */
void spread_slide_nodes(SpreadLine *line, SpreadRun *run, int range, int most_sweeps);

/* Segment minimisation: one sweep at each of a few scales, the largest first. */
void spread_slide_segments(SpreadLine *line, SpreadRun *run, int range);

void spread_slide_anneal(SpreadLine *line, SpreadRun *run, int range, const SpreadCooling *cooling);
