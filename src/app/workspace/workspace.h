/* One document in one to four panes, with the state that the panes share. The bars and the sidebar
 * display this state, and actions change it through commands.h.
 *
 * Signals:
 *   changed ()                       anything but the frame or the progress
 *   frame-changed ()                 the active pane's frame or progress
 *   document-changed ()              a document was opened or reloaded, or another version is shown
 *   selection-changed (SpreadSelection *items)
 *                                    including any that the active pane hides
 *   pane-added (SpreadPane *pane) */
#pragma once

#include "app/model/document.h"
#include "app/model/entry-values.h"
#include "app/model/method-settings.h"
#include "app/state/state.h"
#include "app/workspace/pane.h"

#define SPREAD_TYPE_WORKSPACE (spread_workspace_get_type())
G_DECLARE_FINAL_TYPE(SpreadWorkspace, spread_workspace, SPREAD, WORKSPACE, GtkGrid)

typedef struct {
    SpreadSceneOptions style;
    SpreadBackend backend;
    gboolean linked;  /* panes share their view, hover and selection */
    gboolean aligned; /* a new layout is rotated to match the other panes */
    gboolean selecting_region;
    SpreadSelection *path_source; /* while the user chooses where paths from it should lead */
} SpreadWorkspaceOptions;

/* Call spread_workspace_update() after changing the options. */
SpreadWorkspaceOptions *spread_workspace_get_options(SpreadWorkspace *self);
SpreadMethodSettings *spread_workspace_get_settings(SpreadWorkspace *self, SpreadMethodKind kind);

/* Applies the shared state to the panes, and emits "changed". */
void spread_workspace_update(SpreadWorkspace *self);

/* Between these calls, which nest, updates are deferred, and panes may be out of date. */
void spread_workspace_freeze(SpreadWorkspace *self);
void spread_workspace_thaw(SpreadWorkspace *self);

/* Cancels all tasks and freezes the workspace permanently. */
void spread_workspace_shut_down(SpreadWorkspace *self);

/* NULL until a document is opened. After reloads, the version that the active pane shows. */
const SpreadDocument *spread_workspace_get_document(SpreadWorkspace *self);

/* Takes ownership of `document`. Call it while frozen, and reset every pane before thawing. */
void spread_workspace_set_document(SpreadWorkspace *self, SpreadDocument *document);
/* The same for the document's file read again. Undo can still return to the last few versions. */
void spread_workspace_add_version(SpreadWorkspace *self, SpreadDocument *document);
gboolean spread_workspace_shows_earlier_version(SpreadWorkspace *self);

/* Every snapshot of the document, oldest first. */
const GPtrArray *spread_workspace_get_history(SpreadWorkspace *self);

int spread_workspace_n_panes(SpreadWorkspace *self);
SpreadPane *spread_workspace_get_pane(SpreadWorkspace *self, int index);
int spread_workspace_get_active_index(SpreadWorkspace *self);
SpreadPane *spread_workspace_get_active(SpreadWorkspace *self);
void spread_workspace_activate(SpreadWorkspace *self, int index);
SpreadSnapshot *spread_workspace_snapshot_in(SpreadWorkspace *self, int index);

/* Those of the active pane. */
SpreadPaneModel *spread_workspace_get_model(SpreadWorkspace *self);
SpreadCanvas *spread_workspace_get_canvas(SpreadWorkspace *self);
SpreadSnapshot *spread_workspace_get_snapshot(SpreadWorkspace *self);
SpreadViewKind spread_workspace_get_picture(SpreadWorkspace *self);

/* Whether the active pane shows a finished drawing, which edits and corrections require. */
gboolean spread_workspace_is_editable(SpreadWorkspace *self);

/* The finished drawing of the first pane other than `pane` that has one, or NULL. */
const SpreadDrawing *spread_workspace_other_drawing(SpreadWorkspace *self, SpreadPane *pane);

/* Both duplicate the active pane. An appended pane becomes active; a prepended one does not. */
SpreadPane *spread_workspace_add_pane(SpreadWorkspace *self);
SpreadPane *spread_workspace_prepend_pane(SpreadWorkspace *self);
void spread_workspace_close_pane(SpreadWorkspace *self, int index);
void spread_workspace_close_other_panes(SpreadWorkspace *self);

/* Copies the view of `source` to the linked panes. */
void spread_workspace_sync_views(SpreadWorkspace *self, SpreadPane *source);

/* The active pane's selection, in the graph that it shows. */
const SpreadSelection *spread_workspace_get_selection(SpreadWorkspace *self);
/* These two take items of any view of the document's graph. */
void spread_workspace_select(SpreadWorkspace *self, const SpreadSelection *selection,
                             gboolean reveal);
void spread_workspace_set_matches(SpreadWorkspace *self, const SpreadSelection *matches);

SpreadEntryValues *spread_workspace_get_entry_values(SpreadWorkspace *self);

/* Colours and sizes that need a column appear once a worker thread has computed it. This describes
 * that work, or is NULL. Cancelling it restores the default. */
const char *spread_workspace_get_status(SpreadWorkspace *self);
void spread_workspace_cancel_column(SpreadWorkspace *self);
