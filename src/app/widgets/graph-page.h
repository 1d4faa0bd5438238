/* The sidebar page for the whole graph: its counts, and the reader's notices and options. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_GRAPH_PAGE (spread_graph_page_get_type())
G_DECLARE_FINAL_TYPE(SpreadGraphPage, spread_graph_page, SPREAD, GRAPH_PAGE, AdwBin)

void spread_graph_page_bind(SpreadGraphPage *self, SpreadWorkspace *workspace);
