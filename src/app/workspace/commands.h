/* Commands that open a document, run a method or restore a snapshot, in the active pane. */
#pragma once

#include "app/workspace/workspace.h"

/* Takes ownership of `document`, and lays it out in a single pane. */
void spread_workspace_open(SpreadWorkspace *self, SpreadDocument *document);

/* Takes ownership of `document`, the same file read again, and keeps the panes and their views.
 * `old_index` gives each node's previous index. Pane k shows `remapped[k]`, or is laid out again if
 * that is NULL. */
void spread_workspace_reload(SpreadWorkspace *self, SpreadDocument *document, const int *old_index,
                             SpreadSnapshot *const remapped[SPREAD_MAX_PANES]);

void spread_workspace_lay_out(SpreadWorkspace *self);
void spread_workspace_reorder(SpreadWorkspace *self);

/* Starts from the layout if that has only been uncluttered, so that another method or strength
 * replaces the previous correction. Unless `playing`, playback starts paused. */
void spread_workspace_unclutter(SpreadWorkspace *self, gboolean playing);
void spread_workspace_unclutter_region(SpreadWorkspace *self, SpreadBox region);
void spread_workspace_reduce_crossings(SpreadWorkspace *self);
void spread_workspace_show_before_and_after(SpreadWorkspace *self);
void spread_workspace_set_picture(SpreadWorkspace *self, SpreadViewKind picture);
void spread_workspace_restore(SpreadWorkspace *self, const SpreadSnapshot *snapshot);

/* Rotates each pane whose layout differs from the first pane's to match it. */
void spread_workspace_align(SpreadWorkspace *self);
