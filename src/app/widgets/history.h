/* Every drawing made of the document, with its recipe; a click shows it in the active pane. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_HISTORY (spread_history_get_type())
G_DECLARE_FINAL_TYPE(SpreadHistory, spread_history, SPREAD, HISTORY, AdwBin)

void spread_history_bind(SpreadHistory *self, SpreadWorkspace *workspace);
