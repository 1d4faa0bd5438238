/* Makes a drawing again by its recipe, for a graph whose file has changed. All of these block. */
#pragma once

#include "app/model/snapshot.h"
#include "recipe/recipe.h"

/* The corrections, values and seed in the `recipe` of a drawing, which may be NULL. */
SpreadRecipe *spread_recipe_from_options(const char *options);

/* Runs the layout or ordering of `recipe`. The automatic layout stands in for one that is NULL or
 * no longer suits the graph. The result resembles `earlier`, a drawing of `graph`. `focus` and
 * `earlier` may be NULL. */
SpreadSnapshot *spread_rerun_layout(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                    const SpreadFocus *focus, const SpreadDrawing *earlier,
                                    GCancellable *cancellable, GError **error);

/* Runs the corrections of `recipe` after the first `n_done`. One that no longer suits the graph
 * is left out. */
SpreadSnapshot *spread_rerun_corrections(const SpreadRecipe *recipe, int n_done,
                                         const SpreadSnapshot *start, GCancellable *cancellable,
                                         GError **error);
