/* Carrying out a request: reading, running each recipe, and writing. */
#pragma once

#include "cli/request.h"

typedef struct {
    const SpreadRecipe *recipe;
    SpreadRecipeResult *outcome;
    SpreadFrame *frame; /* what is written: the result or the chosen step, with its overlays */
} SpreadResult;

typedef struct {
    const SpreadRequest *request;
    SpreadGraph *graph;
    SpreadResult *results;
    int n_results;
    double read_seconds, write_seconds;
} SpreadWork;

/* Prints notices, and progress on a terminal, to standard error. */
gboolean spread_work_do(SpreadWork *work, const SpreadRequest *request, GError **error);
void spread_work_clear(SpreadWork *work);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadWork, spread_work_clear)
