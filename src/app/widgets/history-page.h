/* The sidebar page that lists all snapshots with their recipes; a click restores one. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_HISTORY_PAGE (spread_history_page_get_type())
G_DECLARE_FINAL_TYPE(SpreadHistoryPage, spread_history_page, SPREAD, HISTORY_PAGE, AdwBin)

void spread_history_page_bind(SpreadHistoryPage *self, SpreadWorkspace *workspace);
