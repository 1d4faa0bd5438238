/* What the canvas's files share: canvas.c keeps the state, input.c turns events into changes of
 * it, and surface.c puts it on the screen. */
#pragma once

#include "app/canvas/canvas.h"
#include "render/gl-renderer.h"
#include "render/render-thread.h"
#include "scene/highlight.h"

typedef enum {
    SPREAD_DRAG_NONE, /* the button is down, but the pointer has not yet gone far enough */
    SPREAD_DRAG_PAN,
    SPREAD_DRAG_NODE,
    SPREAD_DRAG_REGION,
    SPREAD_DRAG_ABANDONED,
} SpreadDragKind;

struct _SpreadCanvas {
    GtkWidget parent_instance;

    SpreadFrame *frame;
    SpreadDrawing *origin;
    SpreadStyle style;
    SpreadView view;
    gboolean fitting;
    int node_to_reveal; /* once there is a shot */

    SpreadRenderThread *darkroom;
    SpreadRenderCache shot;
    SpreadEmphasis emphasis; /* owns its matches */
    SpreadStack *emphasised; /* made from those two when it is next drawn */

    GtkWidget *area;
    SpreadGlRenderer *renderer;
    gboolean gl_failed;
    GskRenderNode *legend;

    gboolean region_mode;
    SpreadPoint pointer; /* x is NAN while it is outside */
    int pointed_at;
    double pinch;
    struct {
        SpreadDragKind kind;
        SpreadPoint start; /* in pixels */
        SpreadPoint held;  /* the point of the drawing that stays under the pointer */
        int node;
        SpreadPoint grip; /* from `held` to the node's centre */
        gboolean selects, pans;
    } drag;
};

/* Moves the view as the user asks: it stops fitting, and says so. */
void spread_canvas_move_view(SpreadCanvas *self, SpreadPoint centre, double scale);
/* The same, so that `point` of the drawing comes to `pixel`. */
void spread_canvas_hold(SpreadCanvas *self, SpreadPoint point, SpreadPoint pixel, double scale);
void spread_canvas_request_shot(SpreadCanvas *self);

void spread_canvas_add_input(SpreadCanvas *self);
void spread_canvas_update_cursor(SpreadCanvas *self);

void spread_canvas_add_surface(SpreadCanvas *self);
void spread_canvas_redraw(SpreadCanvas *self);
void spread_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

static inline gboolean spread_canvas_shows(const SpreadCanvas *self, int node)
{
    return self->shot.scene && node >= 0 && node < spread_scene_graph(self->shot.scene)->n_nodes;
}

/* Whether the picture on the screen is of the present graph, and of the kind asked for. */
static inline gboolean spread_canvas_is_current(const SpreadCanvas *self)
{
    return self->frame && self->shot.scene &&
           spread_scene_graph(self->shot.scene) == self->frame->drawing->graph &&
           self->shot.scene->style.picture == self->style.picture;
}
