/* Writing the results to every output. */
#pragma once

#include "cli/run-recipe.h"

/* `results` has one item for each recipe. No file is replaced unless all can be. */
gboolean spread_write_outputs(const SpreadCliOptions *options, const SpreadCliResult *results,
                              GError **error);
