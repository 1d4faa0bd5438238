/* A canvas under a caption. A pane has two reels, one of drawings and one of orderings, and its
 * kind of picture decides which of them it shows.
 *
 * Signals:
 *   activated ()   by a click or the keyboard's focus */
#pragma once

#include "app/canvas/canvas.h"
#include "app/model/reel.h"
#include "render/export.h"

#include <adwaita.h>

#define SPREAD_TYPE_PANE (spread_pane_get_type())
G_DECLARE_FINAL_TYPE(SpreadPane, spread_pane, SPREAD, PANE, AdwBin)

SpreadPane *spread_pane_new(void);

SpreadCanvas *spread_pane_get_canvas(SpreadPane *self);
SpreadReel *spread_pane_get_drawings(SpreadPane *self);
SpreadReel *spread_pane_get_orderings(SpreadPane *self);

/* The one that is shown, and its version, which may be NULL. */
SpreadReel *spread_pane_get_reel(SpreadPane *self);
SpreadVersion *spread_pane_get_version(SpreadPane *self);

/* What an export holds: the frame on the canvas or, while that is moving, the result. */
const SpreadFrame *spread_pane_get_still(SpreadPane *self);

/* Shown in place of the reel's frame until the reel moves, or until it is set to NULL. */
void spread_pane_set_preview(SpreadPane *self, const SpreadFrame *frame);

SpreadPicture spread_pane_get_picture(SpreadPane *self);
void spread_pane_set_picture(SpreadPane *self, SpreadPicture picture);

/* The pane keeps its own kind of picture, whatever `style` says. `origin` may be NULL. */
void spread_pane_set_style(SpreadPane *self, const SpreadStyle *style, const SpreadDrawing *origin);
SpreadPanel spread_pane_get_panel(SpreadPane *self);

int spread_pane_get_selected(SpreadPane *self);
void spread_pane_set_selected(SpreadPane *self, int node);

/* Its place among the panes. A pane that is alone has no caption. */
void spread_pane_set_place(SpreadPane *self, int index, gboolean alone, gboolean active);

/* "A" to "D". */
const char *spread_pane_letter(int index);
