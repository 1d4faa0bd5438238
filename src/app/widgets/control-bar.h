/* The bar below the picture: the layout chooser, the result's summary and the Unclutter button. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_CONTROL_BAR (spread_control_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadControlBar, spread_control_bar, SPREAD, CONTROL_BAR, AdwBin)

void spread_control_bar_bind(SpreadControlBar *self, SpreadWorkspace *workspace);
