/* One run of a layout, an ordering or a correction on a worker thread, whose frames and progress
 * the main thread collects. */
#pragma once

#include "app/model/timeline.h"
#include "app/model/version.h"
#include "recipe/recipe.h"

typedef struct {
    SpreadRecipe *recipe;
    SpreadGraph *graph;
    SpreadVersion *start;     /* what a correction corrects */
    SpreadDrawing *reference; /* what a layout is turned to match; may be NULL */

    /* Once it has succeeded. A correction that found nothing to do has no result. */
    SpreadVersion *result;
    GPtrArray *notices;

    /* Private. */
    GMutex lock;
    GPtrArray *frames;
    double progress;
    SpreadFrame *last;
    SpreadField *warp;
} SpreadTask;

/* Each takes `recipe`. */
SpreadTask *spread_task_new_layout(SpreadRecipe *recipe, const SpreadGraph *graph,
                                   const SpreadDrawing *reference);
SpreadTask *spread_task_new_correction(SpreadRecipe *recipe, const SpreadVersion *start);
void spread_task_free(SpreadTask *task);

const SpreadMethod *spread_task_method(const SpreadTask *task);

/* The `run` of a SpreadWork whose data is a task. */
gboolean spread_task_execute(gpointer data, GCancellable *cancellable, GError **error);

/* Moves the frames made since the last call into `timeline`, and returns the share done. */
double spread_task_collect(SpreadTask *task, SpreadTimeline *timeline);
