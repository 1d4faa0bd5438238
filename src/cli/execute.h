/* Executes a command: reads the graph, runs each recipe and writes the outputs. */
#pragma once

#include "cli/run-recipe.h"

typedef struct {
    const SpreadCliOptions *options;
    SpreadGraph *graph; /* the part that the query chose */
    SpreadCliResult *results;
    int n_results;
    double read_seconds, query_seconds, write_seconds;
} SpreadExecution;

/* Prints notices, and progress on a terminal, to standard error. */
gboolean spread_execute(SpreadExecution *execution, const SpreadCliOptions *options,
                        GError **error);
void spread_execution_clear(SpreadExecution *execution);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadExecution, spread_execution_clear)
