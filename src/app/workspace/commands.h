/* Commands that open a document, run a method, restore a snapshot or edit the active pane. */
#pragma once

#include "app/workspace/workspace.h"

/* Takes ownership of `document`, and lays it out in a single pane. */
void spread_workspace_open(SpreadWorkspace *self, SpreadDocument *document);

/* The same, but it leaves the pane empty. Call it while frozen. */
void spread_workspace_reset(SpreadWorkspace *self, SpreadDocument *document);

/* Starts the first layout, or the file's order, if the pane lacks what it is to show. */
void spread_workspace_fill_pane(SpreadWorkspace *self, SpreadPane *pane);

/* A new recipe that runs `method` with the user's values. */
SpreadRecipe *spread_workspace_recipe(SpreadWorkspace *self, const SpreadMethod *method);
/* The graph that a layout or an ordering in this pane would run on: the whole, or a part. */
const SpreadGraph *spread_workspace_graph_in(SpreadWorkspace *self, SpreadPane *pane);

void spread_workspace_lay_out(SpreadWorkspace *self);
void spread_workspace_reorder(SpreadWorkspace *self);

/* Starts from the layout if that has only been uncluttered, so that another method or strength
 * replaces the previous correction. Unless `playing`, playback starts paused. */
void spread_workspace_unclutter(SpreadWorkspace *self, gboolean playing);
void spread_workspace_unclutter_region(SpreadWorkspace *self, SpreadBox region);
void spread_workspace_reduce_crossings(SpreadWorkspace *self);
/* From 0, for straight edges, to 1. */
void spread_workspace_bundle(SpreadWorkspace *self, double strength);
void spread_workspace_show_before_and_after(SpreadWorkspace *self);
void spread_workspace_set_picture(SpreadWorkspace *self, SpreadViewKind picture);
void spread_workspace_restore(SpreadWorkspace *self, const SpreadSnapshot *snapshot);

/* Rotates each pane whose layout differs from the first pane's to match it. */
void spread_workspace_align(SpreadWorkspace *self);

/* Handles dragged nodes and selected regions on the pane's canvas. */
void spread_workspace_connect_editing(SpreadWorkspace *self, SpreadPane *pane);

/* Both act on the selected nodes. `offset` is in pixels. */
void spread_workspace_pin(SpreadWorkspace *self, gboolean pinned);
void spread_workspace_nudge(SpreadWorkspace *self, SpreadPoint offset);

/* The index of the pane into whose drawing the active one can be morphed, or -1. */
int spread_workspace_get_morph_target(SpreadWorkspace *self);
void spread_workspace_morph(SpreadWorkspace *self, double fraction);
