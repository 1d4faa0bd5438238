/* A table with a row for each pane and a column for each measure, filled in in the background. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_MEASURES (spread_measures_get_type())
G_DECLARE_FINAL_TYPE(SpreadMeasures, spread_measures, SPREAD, MEASURES, AdwBin)

void spread_measures_bind(SpreadMeasures *self, SpreadWorkspace *workspace);
