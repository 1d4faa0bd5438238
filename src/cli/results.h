/* Writing the results to every output. */
#pragma once

#include "cli/work.h"

/* Nothing is replaced unless all can be. */
gboolean spread_results_write(const SpreadWork *work, GError **error);
