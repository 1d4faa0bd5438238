/* Controls for several panes: linking, alignment and morphing. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_COMPARE_BAR (spread_compare_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadCompareBar, spread_compare_bar, SPREAD, COMPARE_BAR, AdwBin)

void spread_compare_bar_bind(SpreadCompareBar *self, SpreadWorkspace *workspace);
