/* Running a layout so that its result resembles an earlier drawing of the same graph. */
#pragma once

#include "recipe/recipe.h"

/* spread_recipe_run() for a recipe without corrections. Layers get the order of `earlier` where
 * that costs no crossings, and a drawing with routes is moved to where `earlier` is. Other drawings
 * are left to spread_align(). The observer must not take frames. */
SpreadRecipeResult *spread_run_stable_layout(const SpreadRecipe *recipe,
                                             const SpreadDrawing *earlier,
                                             const SpreadObserver *observer,
                                             GCancellable *cancellable, GError **error);
