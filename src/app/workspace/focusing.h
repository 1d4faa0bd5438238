/* Commands that make the active pane show a part of the graph. Each result is laid out and
 * uncluttered, and is one step of Undo. */
#pragma once

#include "app/model/focus.h"
#include "app/workspace/workspace.h"

/* The active pane's drawing, also while it shows a matrix; NULL while one is being computed. */
const SpreadSnapshot *spread_workspace_get_drawing(SpreadWorkspace *self);

/* Continues the query that is shown with `step`, whose names are those of `nodes`. */
void spread_workspace_focus(SpreadWorkspace *self, SpreadQueryStep step,
                            const SpreadSelection *nodes);

/* Adds `change` hops to the neighbourhood that is shown. */
void spread_workspace_resize_neighbourhood(SpreadWorkspace *self, int change);

/* Appends all of `steps` to the query that is shown, as one item of the breadcrumb. */
void spread_workspace_add_steps(SpreadWorkspace *self, const SpreadQuery *steps);

/* Keeps the nodes that pass `condition`, which is written as for --where. */
void spread_workspace_filter(SpreadWorkspace *self, const char *condition);

/* Expands the selected group, or collapses the group of the selected node again. */
gboolean spread_workspace_can_toggle_group(SpreadWorkspace *self, gboolean expand);
void spread_workspace_toggle_group(SpreadWorkspace *self, gboolean expand);

/* Returns to a drawing on the breadcrumb, as it was left. */
void spread_workspace_go_to_depth(SpreadWorkspace *self, int depth);
