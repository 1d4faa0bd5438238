/* The widget that shows a frame: through GL, or through Cairo without GL. It pans and
 * zooms by pointer, touchpad and keyboard, and prepares large scenes off the main thread.
 *
 * Signals:
 *   view-changed ()                            by the user, by fitting or by a resize; never by
 *                                              spread_canvas_set_view()
 *   node-hovered (int node)                    -1 for none
 *   node-clicked (int node)                    -1 for the background
 *   node-dragged (int node, double x, double y, gboolean dropped)
 *                                              its new centre, in drawing coordinates
 *   region-selected (double x0, y0, x1, y1)    by a drag with Shift, or in region mode
 *   gl-failed (const char *reason)             once, on falling back to Cairo */
#pragma once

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

/* Centres a node, zoomed in enough to read its label. */
void spread_canvas_reveal(SpreadCanvas *self, int node);

/* The canvas only reports pointer events; its owner sets the highlights. -1 for none. */
void spread_canvas_set_hovered(SpreadCanvas *self, int node);
void spread_canvas_set_selected(SpreadCanvas *self, int node);
void spread_canvas_set_matches(SpreadCanvas *self, const int *nodes, int n_nodes);

/* In region mode a plain drag selects. The outline stays until it is set to an empty box. */
void spread_canvas_set_region_mode(SpreadCanvas *self, gboolean selecting);
void spread_canvas_set_region(SpreadCanvas *self, SpreadBox region);
