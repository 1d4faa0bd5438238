/* Commands that capture the workspace's state, and that show a document in a restored state. */
#pragma once

#include "app/workspace/workspace.h"

/* O(panes and their breadcrumbs), since it only takes references. */
SpreadState *spread_workspace_capture(SpreadWorkspace *self);

/* Whether the panes still have the drawings of `state`, and no edit is under way. */
gboolean spread_workspace_has_drawings_of(SpreadWorkspace *self, const SpreadState *state);

/* The index of the first pane with unsaved changes, or -1. */
int spread_workspace_first_unsaved(SpreadWorkspace *self);
/* The pane's drawing, or one on its breadcrumb, that has unsaved changes; or NULL. */
SpreadSnapshot *spread_workspace_unsaved_in(SpreadWorkspace *self, int index);

/* Both take ownership of `document`, for whose graph `state` was restored. A reload keeps the panes
 * and their views, and is a step of Undo in each. */
void spread_workspace_resume(SpreadWorkspace *self, SpreadDocument *document,
                             const SpreadState *state);
void spread_workspace_reload(SpreadWorkspace *self, SpreadDocument *document,
                             const SpreadState *state);
