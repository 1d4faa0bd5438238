/* The widget that shows a frame: through GL, or through Cairo without GL. It pans and
 * zooms by pointer, touchpad and keyboard, and prepares large scenes off the main thread.
 *
 * Signals:
 *   view-changed ()                            by the user or by fitting; never by
 *                                              spread_canvas_set_view()
 *   hovered (SpreadSelection *item)            NULL for none
 *   picked (SpreadSelection *items, gboolean extend)
 *                                              by a click or a rubber band; NULL for the background
 *   item-activated ()                          by a double click or Enter
 *   menu-requested ()                          after picking the item under the pointer
 *   nodes-dragged (SpreadSelection *nodes, double dx, double dy, gboolean dropped)
 *                                              the offset since the drag began, in points
 *   region-selected (double x0, y0, x1, y1)    in region mode, or by a drag with Ctrl and Shift
 *   gl-failed (const char *reason)             once, on falling back to Cairo, at the start or
 * after an error in drawing */
#pragma once

#include "app/model/selection.h"
#include "scene/options.h"

#include <gtk/gtk.h>

#define SPREAD_TYPE_CANVAS (spread_canvas_get_type())
G_DECLARE_FINAL_TYPE(SpreadCanvas, spread_canvas, SPREAD, CANVAS, GtkWidget)

/* Each takes a reference or a copy; NULL clears. */
void spread_canvas_set_frame(SpreadCanvas *self, const SpreadFrame *frame);
void spread_canvas_set_style(SpreadCanvas *self, const SpreadSceneOptions *style);
void spread_canvas_set_origin(SpreadCanvas *self, const SpreadDrawing *origin);

SpreadViewport spread_canvas_get_view(SpreadCanvas *self);
void spread_canvas_set_view(SpreadCanvas *self, SpreadPoint centre, double scale);

/* Fits the whole drawing, and every later frame until the view is moved or set. */
void spread_canvas_fit(SpreadCanvas *self);
gboolean spread_canvas_is_fitting(SpreadCanvas *self);
void spread_canvas_zoom(SpreadCanvas *self, double factor);

/* Centres the first node or edge, zoomed in enough to read its label. */
void spread_canvas_reveal(SpreadCanvas *self, const SpreadSelection *item);

typedef enum {
    SPREAD_HOVERED,
    SPREAD_SELECTED,
    SPREAD_MATCHED,
    SPREAD_N_HIGHLIGHTS,
} SpreadHighlightKind;

/* The canvas only reports pointer events; its owner sets the highlights. `items` may be of any view
 * of the graph that is shown. */
void spread_canvas_set_highlight(SpreadCanvas *self, SpreadHighlightKind kind,
                                 const SpreadSelection *items);

/* The node, edge or matrix entry under the pointer. */
const SpreadSelection *spread_canvas_get_item(SpreadCanvas *self);

/* Shows a menu where it was requested. */
void spread_canvas_popup(SpreadCanvas *self, GMenuModel *menu);

/* In region mode a plain drag selects. The outline stays until it is set to an empty box. */
void spread_canvas_set_region_mode(SpreadCanvas *self, gboolean selecting);
void spread_canvas_set_region(SpreadCanvas *self, SpreadBox region);
