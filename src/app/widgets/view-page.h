/* The sidebar page of display options. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_VIEW_PAGE (spread_view_page_get_type())
G_DECLARE_FINAL_TYPE(SpreadViewPage, spread_view_page, SPREAD, VIEW_PAGE, AdwBin)

void spread_view_page_bind(SpreadViewPage *self, SpreadWorkspace *workspace);
