/* The canvas's state. viewport.c changes the view and requests renders; input.c handles events,
 * surface.c paints, and canvas.c defines the class on top of all three. */
#pragma once

#include "app/canvas/canvas.h"
#include "render/gl-renderer.h"
#include "render/render-thread.h"
#include "scene/highlight.h"

typedef enum {
    SPREAD_DRAG_NONE, /* pressed, but still within the drag threshold */
    SPREAD_DRAG_PAN,
    SPREAD_DRAG_NODE,
    SPREAD_DRAG_REGION,
    SPREAD_DRAG_CANCELLED,
} SpreadDragKind;

struct _SpreadCanvas {
    GtkWidget parent_instance;

    SpreadFrame *frame;
    SpreadDrawing *origin;
    SpreadSceneOptions style;
    SpreadViewport view;
    gboolean fitting;
    int node_to_reveal; /* after the next render */

    SpreadRenderThread *render_thread;
    SpreadRenderCache cache;
    SpreadHighlights highlight;         /* owns its matches */
    SpreadLayerStack *highlight_layers; /* built on demand from the cache and the highlight */

    GtkWidget *gl_area;
    SpreadGlRenderer *renderer;
    gboolean gl_failed;
    GskRenderNode *legend;

    gboolean region_mode;
    SpreadPoint pointer; /* x is NAN while it is outside the widget */
    int node_at_pointer;
    double pinch_scale;
    struct {
        SpreadDragKind kind;
        SpreadPoint start;  /* in pixels */
        SpreadPoint anchor; /* the drawing point that stays under the pointer */
        int node;
        SpreadPoint offset; /* from `anchor` to the node's centre */
        gboolean selects, pans;
    } drag;
};

/* Moves the view for the user: stops fitting, and emits "view-changed". */
void spread_canvas_move_view(SpreadCanvas *self, SpreadPoint centre, double scale);
/* The same, such that the drawing point `point` appears at `pixel`. */
void spread_canvas_anchor(SpreadCanvas *self, SpreadPoint point, SpreadPoint pixel, double scale);
/* Fits the view again if the canvas is fitting. Returns whether the view changed. */
gboolean spread_canvas_refit(SpreadCanvas *self);
void spread_canvas_request_render(SpreadCanvas *self);
void spread_canvas_redraw(SpreadCanvas *self);
void spread_canvas_invalidate_highlight(SpreadCanvas *self);

void spread_canvas_add_input(SpreadCanvas *self);
void spread_canvas_update_cursor(SpreadCanvas *self);

void spread_canvas_add_surface(SpreadCanvas *self);
void spread_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

static inline gboolean spread_canvas_has_node(const SpreadCanvas *self, int node)
{
    return self->cache.scene && node >= 0 && node < spread_scene_graph(self->cache.scene)->n_nodes;
}

/* Whether the rendered scene shows the current graph and picture type. */
static inline gboolean spread_canvas_is_current(const SpreadCanvas *self)
{
    return self->frame && self->cache.scene &&
           spread_scene_graph(self->cache.scene) == self->frame->drawing->graph &&
           self->cache.scene->options.view == self->style.view;
}
