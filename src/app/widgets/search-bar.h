/* Searches as the user types, and steps through the matches. */
#pragma once

#include "app/actions/actions.h"

#define SPREAD_TYPE_SEARCH_BAR (spread_search_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadSearchBar, spread_search_bar, SPREAD, SEARCH_BAR, AdwBin)

/* Also adds the find actions to `map`. */
void spread_search_bar_bind(SpreadSearchBar *self, SpreadWorkspace *workspace, GActionMap *map);
