/* The JSON that the commands print. */
#pragma once

#include "cli/execute.h"

char *spread_report_info(const SpreadGraph *graph);
char *spread_report_stats(const SpreadExecution *execution);
