/* A table with a row for each pane and a column for each measure, computed in the background. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_MEASURE_TABLE (spread_measure_table_get_type())
G_DECLARE_FINAL_TYPE(SpreadMeasureTable, spread_measure_table, SPREAD, MEASURE_TABLE, AdwBin)

void spread_measure_table_bind(SpreadMeasureTable *self, SpreadWorkspace *workspace);
