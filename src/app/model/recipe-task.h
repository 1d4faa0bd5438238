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
    gboolean automatic;       /* runs `auto`, which is expected to choose the recipe's layout */
    gboolean resembles;       /* a layout also follows the layers and the place of `reference` */
    gboolean unobserved;      /* makes no frames */

    SpreadFocus *focus;       /* how `graph` was chosen, or is to be; NULL for the whole graph */
    SpreadDrawing *previous;  /* of a new focus: the drawing from which the nodes move */
    SpreadRecipe *correction; /* of a new focus: follows the layout */

    /* Set on success. A correction that changed nothing has no result. */
    SpreadSnapshot *result;
    char *notices; /* NULL if there are none */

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
/* Applies the query of `focus`, then lays out and corrects the part that it gives. Takes ownership
 * of both recipes and of `focus`. A layout that is NULL, or too costly, is chosen automatically. */
SpreadRecipeTask *spread_recipe_task_new_focus(SpreadRecipe *layout, SpreadRecipe *correction,
                                               SpreadFocus *focus, const SpreadDrawing *previous);
void spread_recipe_task_free(SpreadRecipeTask *task);

/* The method that stands for the task in the window. */
const SpreadMethod *spread_recipe_task_method(const SpreadRecipeTask *task);

/* The `run` function of a SpreadWorker whose data is a task. */
gboolean spread_recipe_task_execute(gpointer data, GCancellable *cancellable, GError **error);

/* Moves the queued frames to `timeline`, and returns the progress, from 0 to 1. */
double spread_recipe_task_collect(SpreadRecipeTask *task, SpreadTimeline *timeline);

/* Whether a correction takes the place of the one before it. Those that only change edges are
 * applied on top of it instead. */
gboolean spread_correction_is_replaceable(const SpreadMethod *method);

/* The parameter of `bundle` that goes from straight, 0, to tight, 1. */
#define SPREAD_BUNDLING_PARAMETER "tightness"
