/* The search bar. It searches as the user types, and walks through the matches. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_FINDER (spread_finder_get_type())
G_DECLARE_FINAL_TYPE(SpreadFinder, spread_finder, SPREAD, FINDER, AdwBin)

void spread_finder_bind(SpreadFinder *self, SpreadWorkspace *workspace);

/* Opens the bar and gives it the focus. */
void spread_finder_start(SpreadFinder *self);

/* Selects and reveals the next match (1) or the previous one (-1). */
void spread_finder_go(SpreadFinder *self, int direction);
