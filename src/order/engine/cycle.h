/* V-cycles: down through ever coarser levels, and up again, improving each. */
#pragma once

#include "order/engine/line.h"
#include "order/engine/run.h"

/* Both rearrange a line without volumes, of a connected graph of more than SPREAD_EXACT_SIZE
 * nodes. The finest level gets `n_sweeps` of annealing, and coarser ones more. A cancelled cycle
 * leaves some arrangement. */

/* Takes no notice of how the line is arranged. */
void spread_cycle_afresh(SpreadLine *line, SpreadRun *run, double n_sweeps);

/* Aggregates nodes that are close on the line. The cost never rises. */
void spread_cycle_reweighted(SpreadLine *line, SpreadRun *run, double n_sweeps);
