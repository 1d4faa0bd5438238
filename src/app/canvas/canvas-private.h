/* The canvas's state. viewport.c changes the view and requests renders; picking.c finds what is
 * under the pointer, minimap.c shows the whole drawing, input.c handles events, surface.c paints,
 * and canvas.c defines the class on top of them all. */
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
    SPREAD_DRAG_RUBBER_BAND,
    SPREAD_DRAG_MINIMAP,
    SPREAD_DRAG_CANCELLED,
} SpreadDragKind;

struct _SpreadCanvas {
    GtkWidget parent_instance;

    SpreadFrame *frame;
    SpreadDrawing *origin;
    SpreadSceneOptions style;
    SpreadViewport view;
    gboolean fitting;
    SpreadSelection *to_reveal; /* after the next render */
    /* After a change to another part of the graph, the view moves smoothly to the one that fits. */
    struct {
        gboolean pending; /* until that part is rendered */
        SpreadViewport from;
        gint64 start;
        guint tick_id;
    } transition;

    SpreadRenderThread *render_thread;
    GWeakRef *weak_self; /* for its callback, since the thread ends after the canvas */
    SpreadRenderCache cache;
    SpreadSelection *highlights[SPREAD_N_HIGHLIGHTS];
    SpreadSelection *mapped[SPREAD_N_HIGHLIGHTS]; /* the same, in the graph of the cached scene */
    SpreadBox region;
    SpreadLayerStack *highlight_layers; /* built on demand from the cache and the highlight */

    GtkWidget *gl_area;
    SpreadGlRenderer *renderer;
    gboolean gl_failed;
    gboolean awaits_gl_render; /* one is queued, and the GL area has not asked for it yet */
    GskRenderNode *legend;
    double legend_scale; /* of the view for which it was made */

    struct {
        GdkTexture *texture;
        SpreadViewport view; /* of the texture */
        gboolean is_current;
        GCancellable *painting;
    } minimap;

    GtkWidget *menu;
    SpreadPoint menu_position;

    gboolean region_mode;
    SpreadPoint pointer; /* x is NAN while it is outside the widget */
    SpreadSelection *item_at_pointer;
    struct {
        SpreadPoint anchor; /* the drawing point that stays between the fingers */
        double scale;       /* at its start */
    } pinch;
    struct {
        SpreadDragKind kind;
        SpreadPoint start;      /* in pixels */
        SpreadPoint anchor;     /* the drawing point that stays under the pointer */
        SpreadDragKind intent;  /* the kind that it becomes beyond the threshold */
        SpreadSelection *nodes; /* that it moves */
        gboolean is_click, extends;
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

void spread_canvas_begin_transition(SpreadCanvas *self);

/* The node, edge or matrix entry at `pixel`, as a new reference. */
SpreadSelection *spread_canvas_pick(SpreadCanvas *self, SpreadPoint pixel);
/* The nodes that a drag from `pixel` moves; NULL if it pans instead. */
SpreadSelection *spread_canvas_grab(SpreadCanvas *self, SpreadPoint pixel);

/* In pixels; empty unless the view shows a small part of a large drawing. */
SpreadBox spread_canvas_minimap_box(SpreadCanvas *self);
void spread_canvas_append_minimap(SpreadCanvas *self, GtkSnapshot *snapshot);
/* Centres the view on the point that the minimap shows at `pixel`. */
void spread_canvas_pan_by_minimap(SpreadCanvas *self, SpreadPoint pixel);

void spread_canvas_add_input(SpreadCanvas *self);
void spread_canvas_update_cursor(SpreadCanvas *self);

void spread_canvas_add_surface(SpreadCanvas *self);
void spread_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

static inline graphene_rect_t spread_box_to_rect(SpreadBox box)
{
    return GRAPHENE_RECT_INIT((float)box.x0, (float)box.y0, (float)spread_box_width(box),
                              (float)spread_box_height(box));
}

/* Takes ownership of `image`. */
GdkTexture *spread_texture_from_image(cairo_surface_t *image);

/* Whether the rendered scene shows the current graph and picture type. */
static inline gboolean spread_canvas_is_current(const SpreadCanvas *self)
{
    return self->frame && self->cache.scene &&
           spread_scene_graph(self->cache.scene) == self->frame->drawing->graph &&
           self->cache.scene->options.view == self->style.view;
}
