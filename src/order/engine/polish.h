/* The last step for the objectives that are not sums: annealing on their own cost. */
#pragma once

#include "order/engine/line.h"
#include "order/engine/run.h"

/* A sum of this power ranks orders much as their bandwidths do. */
#define SPREAD_BANDWIDTH_POWER 100

/* For a line without volumes. The run's objective never rises. */
void spread_polish_bandwidth(SpreadLine *line, SpreadRun *run, int n_sweeps);
void spread_polish_envelope(SpreadLine *line, SpreadRun *run, int n_sweeps);
