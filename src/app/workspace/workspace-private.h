/* The workspace's state, shared by workspace.c, commands.c and pointing.c. */
#pragma once

#include "app/workspace/workspace.h"

struct _SpreadWorkspace {
    GtkGrid parent_instance;

    SpreadDocument *document;
    GPtrArray *history;
    SpreadChoice *choices[SPREAD_METHOD_ORDERING + 1];
    SpreadModes modes;

    SpreadPane *panes[SPREAD_MAX_PANES];
    int n_panes, active;
    GArray *matches;    /* of the search, as int */
    gboolean following; /* the views are being brought into step */
    int n_held;         /* while positive, "changed" waits for the last release */
};

/* Brings the panes up to date with the shared state, and emits "changed". */
void spread_workspace_changed(SpreadWorkspace *self);

/* The finished drawing of the first pane other than `pane` that shows one, or NULL. */
const SpreadDrawing *spread_workspace_other_drawing(SpreadWorkspace *self, SpreadPane *pane);

/* Like spread_workspace_add_pane(), but the new pane comes first and the active one stays so. */
SpreadPane *spread_workspace_prepend_pane(SpreadWorkspace *self);

/* Runs a layout or an ordering in any pane. */
void spread_workspace_start(SpreadWorkspace *self, SpreadPane *pane, const SpreadMethod *method);

/* Makes the workspace answer what the user does on the pane's canvas. */
void spread_workspace_watch_canvas(SpreadWorkspace *self, SpreadPane *pane);

/* Gives the linked panes the view of `leader`. */
void spread_workspace_follow(SpreadWorkspace *self, SpreadPane *leader);
