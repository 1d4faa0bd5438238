/* One document in one to four panes, with all that the panes share. The bars and the sidebar show
 * this state, and the window's actions change it; commands act on the active pane.
 *
 * Signals:
 *   changed ()                       anything but the frame or the progress
 *   moved ()                         the active pane's frame or progress
 *   opened ()                        another document, or a new reading of the same
 *   node-clicked ()
 *   notice (const char *sentence)
 *   failed (const char *message)
 *   gl-failed (const char *reason) */
#pragma once

#include "app/model/choice.h"
#include "app/model/document.h"
#include "app/model/export-request.h"
#include "app/workspace/pane.h"

#define SPREAD_TYPE_WORKSPACE (spread_workspace_get_type())
G_DECLARE_FINAL_TYPE(SpreadWorkspace, spread_workspace, SPREAD, WORKSPACE, GtkGrid)

/* What the user has switched on or chosen, apart from methods. */
typedef struct {
    SpreadStyle style;
    SpreadBackend backend;
    gboolean linked;   /* panes share their view, hover and selection */
    gboolean aligning; /* a new layout is turned to match the other panes */
    gboolean selecting_region;
} SpreadModes;

/* The document */

/* NULL before the first. */
const SpreadDocument *spread_workspace_get_document(SpreadWorkspace *self);

/* Takes `document`, and lays it out in one pane. */
void spread_workspace_open(SpreadWorkspace *self, SpreadDocument *document);

/* Takes `document`, a new reading of the same file, and keeps the panes and their views. `match`
 * gives each new node's old number. Pane k shows `carried[k]` or, for NULL, is laid out again. */
void spread_workspace_reopen(SpreadWorkspace *self, SpreadDocument *document, const int *match,
                             SpreadVersion *const carried[SPREAD_MAX_PANES]);

/* Every version made of the document, oldest first. */
const GPtrArray *spread_workspace_get_history(SpreadWorkspace *self);

/* The first pane with a drawing that the user would mind losing, or -1. */
int spread_workspace_first_unsaved(SpreadWorkspace *self);

/* Ends every run, for good: no signal follows. */
void spread_workspace_shut(SpreadWorkspace *self);

/* Panes */

int spread_workspace_n_panes(SpreadWorkspace *self);
SpreadPane *spread_workspace_get_pane(SpreadWorkspace *self, int index);
int spread_workspace_get_active_index(SpreadWorkspace *self);
SpreadPane *spread_workspace_get_active(SpreadWorkspace *self);
SpreadReel *spread_workspace_get_reel(SpreadWorkspace *self);
void spread_workspace_activate(SpreadWorkspace *self, int index);

/* The new pane shows what the active one does, and becomes the active one. */
SpreadPane *spread_workspace_add_pane(SpreadWorkspace *self);
void spread_workspace_close_pane(SpreadWorkspace *self, int index);
void spread_workspace_close_other_panes(SpreadWorkspace *self);

/* Settings */

SpreadModes spread_workspace_get_modes(SpreadWorkspace *self);
void spread_workspace_set_modes(SpreadWorkspace *self, SpreadModes modes);
SpreadChoice *spread_workspace_get_choice(SpreadWorkspace *self, SpreadMethodKind kind);

/* Running methods: commands.c */

void spread_workspace_lay_out(SpreadWorkspace *self);
void spread_workspace_reorder(SpreadWorkspace *self);

/* Starts again from the layout if that has only been uncluttered, so that trying another method or
 * strength replaces the last try. Unless `playing`, it waits at the first step. */
void spread_workspace_unclutter(SpreadWorkspace *self, gboolean playing);
void spread_workspace_unclutter_region(SpreadWorkspace *self, SpreadBox region);
void spread_workspace_reduce_crossings(SpreadWorkspace *self);
void spread_workspace_show_before_and_after(SpreadWorkspace *self);
void spread_workspace_set_picture(SpreadWorkspace *self, SpreadPicture picture);
void spread_workspace_restore(SpreadWorkspace *self, const SpreadVersion *version);

/* Turns each pane that has another layout than the first pane's to match it. */
void spread_workspace_align(SpreadWorkspace *self);

/* Pointing at nodes, and panes that follow one another: pointing.c */

/* -1 for none. */
int spread_workspace_get_selected(SpreadWorkspace *self);
void spread_workspace_select(SpreadWorkspace *self, int node, gboolean reveal);
void spread_workspace_set_matches(SpreadWorkspace *self, const int *nodes, int n_nodes);

/* Whether the active pane shows a finished drawing, as editing and correcting need. */
gboolean spread_workspace_is_editable(SpreadWorkspace *self);

/* These act on the selected node. The step is in pixels. */
void spread_workspace_pin(SpreadWorkspace *self, gboolean pinned);
void spread_workspace_nudge(SpreadWorkspace *self, SpreadPoint step);

/* The pane into whose drawing the active one can be morphed, or -1. */
int spread_workspace_get_morph_target(SpreadWorkspace *self);
void spread_workspace_morph(SpreadWorkspace *self, double share);
