/* Runs one recipe with an observer, which shows progress and captures the frame to write. */
#pragma once

#include "cli/options.h"

typedef struct {
    const SpreadRecipe *recipe;
    SpreadRecipeResult *run;
    SpreadFrame *frame; /* what is written: the result or the chosen step, with its overlays */
} SpreadCliResult;

/* Fills in `run` and `frame`. `earlier`, if given, already has the layout. */
gboolean spread_cli_run_recipe(const SpreadCliOptions *options, const SpreadGraph *graph,
                               const SpreadRecipeResult *earlier, SpreadCliResult *result,
                               GError **error);
