/* The menu of what can be done with the selection or, without one, with the graph. */
#pragma once

#include "app/workspace/workspace.h"

GMenuModel *spread_context_menu_new(SpreadWorkspace *workspace);
