/* Improving the arrangement of one level, by whichever local searches suit its power. */
#pragma once

#include "order/engine/line.h"
#include "order/engine/run.h"

/* Sweeps of compatible relaxation, if there are `seeds`, and then of Gauss-Seidel relaxation. */
void spread_refine_by_relaxing(SpreadLine *line, SpreadRun *run, const guint8 *seeds, int n_sweeps);

/* Node by node and by segments for the power 1, and by windows for the others. */
void spread_refine_strictly(SpreadLine *line, SpreadRun *run);

/* Heats and cools the line, and keeps the best parts of before and after. */
void spread_refine_by_annealing(SpreadLine *line, SpreadRun *run, int n_sweeps);
