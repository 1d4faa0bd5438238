/* Direct manipulation of the active pane's drawing: dragging, pinning and morphing. */
#pragma once

#include "app/workspace/workspace.h"

/* Handles dragged nodes and selected regions on the pane's canvas. */
void spread_workspace_connect_editing(SpreadWorkspace *self, SpreadPane *pane);

/* Both act on the selected node. `offset` is in pixels. */
void spread_workspace_pin(SpreadWorkspace *self, gboolean pinned);
void spread_workspace_nudge(SpreadWorkspace *self, SpreadPoint offset);

/* The index of the pane into whose drawing the active one can be morphed, or -1. */
int spread_workspace_get_morph_target(SpreadWorkspace *self);
void spread_workspace_morph(SpreadWorkspace *self, double fraction);
