/* The selected node: its attributes, and its neighbours as links. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_INSPECTOR (spread_inspector_get_type())
G_DECLARE_FINAL_TYPE(SpreadInspector, spread_inspector, SPREAD, INSPECTOR, AdwBin)

void spread_inspector_bind(SpreadInspector *self, SpreadWorkspace *workspace);
