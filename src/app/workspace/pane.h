/* A canvas with a caption. A pane has two models, one for drawings and one for orderings, and its
 * picture type selects the one that is shown.
 *
 * Signals:
 *   activated ()   by a click or by keyboard focus */
#pragma once

#include "app/canvas/canvas.h"
#include "app/model/pane-model.h"
#include "render/export.h"

#include <adwaita.h>

#define SPREAD_TYPE_PANE (spread_pane_get_type())
G_DECLARE_FINAL_TYPE(SpreadPane, spread_pane, SPREAD, PANE, GtkBox)

SpreadCanvas *spread_pane_get_canvas(SpreadPane *self);
SpreadPaneModel *spread_pane_get_drawings(SpreadPane *self);
SpreadPaneModel *spread_pane_get_orderings(SpreadPane *self);

/* The model that is shown, and its snapshot, which may be NULL. */
SpreadPaneModel *spread_pane_get_model(SpreadPane *self);
SpreadSnapshot *spread_pane_get_snapshot(SpreadPane *self);

/* The frame to export: the one on the canvas or, during playback, the result. */
const SpreadFrame *spread_pane_get_export_frame(SpreadPane *self);

/* Shows the nodes at `fraction` of the way to `target`, until the model's frame changes or `target`
 * is NULL. */
void spread_pane_morph(SpreadPane *self, const SpreadFrame *target, double fraction);

SpreadViewKind spread_pane_get_picture(SpreadPane *self);
void spread_pane_set_picture(SpreadPane *self, SpreadViewKind picture);

/* Ignores the picture type in `style`. `origin` may be NULL. */
void spread_pane_set_style(SpreadPane *self, const SpreadSceneOptions *style,
                           const SpreadDrawing *origin);
SpreadPanel spread_pane_get_panel(SpreadPane *self);

/* The selected items that the pane's snapshot shows, as items of its graph. */
const SpreadSelection *spread_pane_get_selection(SpreadPane *self);
/* `selection` may be of any view of the graph. Hidden items stay selected for when they return. */
void spread_pane_set_selection(SpreadPane *self, const SpreadSelection *selection);
/* Without matches of a search, the nodes that the pane's part is about are marked. */
void spread_pane_set_matches(SpreadPane *self, const SpreadSelection *matches);

/* Clears the selection and both undo stacks, and starts from these snapshots, which may be NULL. */
void spread_pane_reset(SpreadPane *self, const SpreadSnapshot *drawing,
                       const SpreadSnapshot *ordering);

/* Drawings differ in size and position, so the view is copied relative to each one's extent.
 * A pane that shows another part of the graph centres on the same node. */
void spread_pane_copy_view(SpreadPane *self, SpreadPane *source);

/* Sets its index among the panes. A single pane has no caption. */
void spread_pane_set_index(SpreadPane *self, int index, gboolean single, gboolean active);

/* "A" to "D". */
const char *spread_pane_letter(int index);
