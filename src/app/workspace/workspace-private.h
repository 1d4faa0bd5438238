/* The workspace's state. linked-panes.c keeps the panes in step, document-versions.c holds the
 * document's versions, and workspace.c defines the class on top of both. */
#pragma once

#include "app/model/column-loader.h"
#include "app/workspace/workspace.h"

struct _SpreadWorkspace {
    GtkGrid parent_instance;

    GPtrArray *versions;      /* of the document, oldest first */
    SpreadDocument *document; /* one of them */
    GPtrArray *history;
    SpreadMethodSettings *settings[SPREAD_METHOD_ORDERING + 1];
    SpreadWorkspaceOptions options;

    SpreadPane *panes[SPREAD_MAX_PANES];
    int n_panes, active;
    SpreadSelection *matches; /* of the search */
    SpreadEntryValues *entry_values;
    SpreadColumnLoader *columns;
    gboolean syncing_views; /* prevents recursion through "view-changed" */
    int freeze_count;
    gboolean document_changed; /* the signal is pending until the last thaw */
};

void spread_workspace_link_pane(SpreadWorkspace *self, SpreadPane *pane);
void spread_workspace_clear_hover(SpreadWorkspace *self);
/* In the active pane, and in those linked to it. */
void spread_workspace_select_in_panes(SpreadWorkspace *self, const SpreadSelection *items,
                                      gboolean reveal);

/* Makes the version that the active pane shows the current one. */
void spread_workspace_follow_active_pane(SpreadWorkspace *self);
