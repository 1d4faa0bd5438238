/* Running one recipe under watch: for progress on a terminal, and for the frame to be written. */
#pragma once

#include "cli/work.h"

/* Fills in the outcome and frame of `result`. `earlier`, if given, already holds the layout. */
gboolean spread_watch_recipe(const SpreadRequest *request, const SpreadGraph *graph,
                             const SpreadRecipeResult *earlier, SpreadResult *result,
                             GError **error);
