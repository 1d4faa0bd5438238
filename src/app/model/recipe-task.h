/* Runs a recipe on a worker thread, and queues its frames and progress for the main thread. */
#pragma once

#include "app/model/snapshot.h"
#include "app/model/timeline.h"
#include "recipe/recipe.h"

typedef struct {
    SpreadRecipe *recipe;
    SpreadGraph *graph;
    SpreadSnapshot *start;    /* the input of a correction */
    SpreadDrawing *reference; /* a layout is aligned with this; may be NULL */

    /* Set on success. A correction that changed nothing has no result. */
    SpreadSnapshot *result;
    GPtrArray *notices;

    /* Private. */
    GMutex lock;
    GPtrArray *frames;
    double progress;
    SpreadFrame *last;
    SpreadField *warp;
} SpreadRecipeTask;

/* Both take ownership of `recipe`. */
SpreadRecipeTask *spread_recipe_task_new_layout(SpreadRecipe *recipe, const SpreadGraph *graph,
                                                const SpreadDrawing *reference);
SpreadRecipeTask *spread_recipe_task_new_correction(SpreadRecipe *recipe,
                                                    const SpreadSnapshot *start);
void spread_recipe_task_free(SpreadRecipeTask *task);

const SpreadMethod *spread_recipe_task_method(const SpreadRecipeTask *task);

/* The `run` function of a SpreadWorker whose data is a task. */
gboolean spread_recipe_task_execute(gpointer data, GCancellable *cancellable, GError **error);

/* Moves the queued frames to `timeline`, and returns the progress, from 0 to 1. */
double spread_recipe_task_collect(SpreadRecipeTask *task, SpreadTimeline *timeline);
