#include "app/canvas/private.h"
#include "scene/lettering.h"

#include <glib/gi18n.h>

/* The limits of zooming, as multiples of the scale that fits. */
#define MIN_ZOOM 0.05
#define MAX_ZOOM 1e6
/* The most pixels a point for boxes, and the least at which their labels are easy to read. */
#define MAX_INK_SCALE 60.0
#define READING_SCALE 1.0
/* A revealed matrix cell, or dot of an arc diagram, is at least this many pixels wide. */
#define READING_CELL 12.0

G_DEFINE_FINAL_TYPE(SpreadCanvas, spread_canvas, GTK_TYPE_WIDGET)

static gboolean has_size(const SpreadCanvas *self)
{
    return self->view.width >= 1 && self->view.height >= 1;
}

void spread_canvas_request_shot(SpreadCanvas *self)
{
    if (!has_size(self) || !self->darkroom)
        return;
    SpreadRequest request = {
        .frame = self->frame,
        .style = self->style,
        .origin = self->origin,
        .view = self->view,
        .fit = self->fitting,
        .ratio = gtk_widget_get_scale_factor(GTK_WIDGET(self)),
        .budget = self->renderer ? spread_gl_renderer_budget(self->renderer) : 0,
    };
    spread_render_thread_request(self->darkroom, &request);
}

/* Returns whether it differs from before. */
static gboolean change_view(SpreadCanvas *self, SpreadPoint centre, double scale)
{
    gboolean sound = isfinite(centre.x) && isfinite(centre.y) && isfinite(scale) && scale > 0;
    gboolean differs = sound && (centre.x != self->view.centre.x ||
                                 centre.y != self->view.centre.y || scale != self->view.scale);
    if (differs) {
        self->view.centre = centre;
        self->view.scale = scale;
        spread_canvas_redraw(self);
    }
    spread_canvas_request_shot(self);
    return differs;
}

static gboolean follow_fit(SpreadCanvas *self)
{
    SpreadView view = self->view;
    if (self->fitting && self->shot.scene && has_size(self))
        view = spread_render_cache_fit(&self->shot, view.width, view.height);
    return change_view(self, view.centre, view.scale);
}

void spread_canvas_move_view(SpreadCanvas *self, SpreadPoint centre, double scale)
{
    self->fitting = FALSE;
    if (change_view(self, centre, scale))
        g_signal_emit_by_name(self, "view-changed");
}

/* A view that is already beyond a limit, through a linked pane, may stay there. */
static double limit_scale(const SpreadCanvas *self, double scale)
{
    double fit = spread_render_cache_fit(&self->shot, self->view.width, self->view.height).scale;
    double most = self->shot.scene->ink ? MAX_INK_SCALE : fit * MAX_ZOOM;
    return CLAMP(scale, MIN(fit * MIN_ZOOM, self->view.scale), MAX(most, self->view.scale));
}

void spread_canvas_hold(SpreadCanvas *self, SpreadPoint point, SpreadPoint pixel, double scale)
{
    if (!self->shot.scene || !has_size(self))
        return;
    scale = limit_scale(self, scale);
    SpreadPoint centre = {point.x - (pixel.x - self->view.width / 2) / scale,
                          point.y + (pixel.y - self->view.height / 2) / scale};
    spread_canvas_move_view(self, centre, scale);
}

static void emphasis_changed(SpreadCanvas *self)
{
    g_clear_pointer(&self->emphasised, spread_stack_unref);
    spread_canvas_redraw(self);
}

static void take_shot(gpointer data)
{
    SpreadCanvas *self = data;
    g_autoptr(SpreadScene) before = self->shot.scene ? spread_scene_ref(self->shot.scene) : NULL;
    if (!spread_render_thread_collect(self->darkroom, &self->shot))
        return;
    if (!self->frame)
        spread_render_cache_clear(&self->shot);
    if (self->shot.scene != before) {
        g_clear_pointer(&self->legend, gsk_render_node_unref);
        emphasis_changed(self);
    }
    spread_canvas_redraw(self);
    if (follow_fit(self))
        g_signal_emit_by_name(self, "view-changed");
    if (self->node_to_reveal >= 0)
        spread_canvas_reveal(self, self->node_to_reveal);
}

void spread_canvas_set_frame(SpreadCanvas *self, const SpreadFrame *frame)
{
    g_autoptr(SpreadFrame) old = self->frame;
    self->frame = frame ? spread_frame_ref(frame) : NULL;
    /* The numbers of nodes in the old picture would mean nothing to the owner. */
    if (!frame || (old && old->drawing->graph != frame->drawing->graph)) {
        self->pointed_at = self->node_to_reveal = -1;
        self->drag.kind = SPREAD_DRAG_ABANDONED;
    }
    if (!frame) {
        spread_render_cache_clear(&self->shot);
        emphasis_changed(self);
    }
    spread_canvas_request_shot(self);
}

void spread_canvas_set_style(SpreadCanvas *self, const SpreadStyle *style)
{
    self->style = style ? *style : (SpreadStyle){0};
    spread_canvas_request_shot(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void spread_canvas_set_origin(SpreadCanvas *self, const SpreadDrawing *origin)
{
    SpreadDrawing *old = self->origin;
    self->origin = origin ? spread_drawing_ref(origin) : NULL;
    g_clear_pointer(&old, spread_drawing_unref);
    spread_canvas_request_shot(self);
}

SpreadView spread_canvas_get_view(SpreadCanvas *self)
{
    return self->view;
}

void spread_canvas_set_view(SpreadCanvas *self, SpreadPoint centre, double scale)
{
    self->fitting = FALSE;
    change_view(self, centre, scale);
}

void spread_canvas_fit(SpreadCanvas *self)
{
    self->fitting = TRUE;
    follow_fit(self);
    g_signal_emit_by_name(self, "view-changed");
}

gboolean spread_canvas_is_fitting(SpreadCanvas *self)
{
    return self->fitting;
}

void spread_canvas_zoom(SpreadCanvas *self, double factor)
{
    SpreadPoint middle = {self->view.width / 2, self->view.height / 2};
    spread_canvas_hold(self, self->view.centre, middle, self->view.scale * factor);
}

static double reading_scale(const SpreadScene *scene, SpreadView view)
{
    if (scene->ink)
        return MAX(view.scale, READING_SCALE);
    if (scene->style.picture != SPREAD_PICTURE_GRAPH)
        return MAX(view.scale, READING_CELL / scene->dot_diameter);
    for (int step = 0; step < 24 && !spread_view_has_label_room(scene, &view); step++)
        view.scale *= 1.6;
    return view.scale;
}

void spread_canvas_reveal(SpreadCanvas *self, int node)
{
    gboolean ready = spread_canvas_is_current(self) && has_size(self);
    self->node_to_reveal = ready ? -1 : node;
    if (!ready || !spread_canvas_shows(self, node))
        return;
    SpreadView view = self->view;
    view.centre = self->shot.scene->places[node];
    spread_canvas_move_view(self, view.centre,
                            limit_scale(self, reading_scale(self->shot.scene, view)));
}

void spread_canvas_set_hovered(SpreadCanvas *self, int node)
{
    if (self->emphasis.hovered == node)
        return;
    self->emphasis.hovered = node;
    emphasis_changed(self);
}

void spread_canvas_set_selected(SpreadCanvas *self, int node)
{
    if (self->emphasis.selected == node)
        return;
    self->emphasis.selected = node;
    emphasis_changed(self);
}

void spread_canvas_set_matches(SpreadCanvas *self, const int *nodes, int n_nodes)
{
    g_free((int *)self->emphasis.matches);
    self->emphasis.n_matches = nodes ? n_nodes : 0;
    self->emphasis.matches = g_memdup2(nodes, sizeof(int) * self->emphasis.n_matches);
    emphasis_changed(self);
}

void spread_canvas_set_region_mode(SpreadCanvas *self, gboolean selecting)
{
    self->region_mode = selecting;
    spread_canvas_update_cursor(self);
}

void spread_canvas_set_region(SpreadCanvas *self, SpreadBox region)
{
    self->emphasis.region = region;
    emphasis_changed(self);
}

gboolean spread_canvas_locate(SpreadCanvas *self, int node, SpreadPoint *pixel)
{
    if (!spread_canvas_shows(self, node))
        return FALSE;
    *pixel = spread_view_to_pixel(&self->view, self->shot.scene->places[node]);
    return TRUE;
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    SpreadCanvas *self = SPREAD_CANVAS(widget);
    gtk_widget_measure(self->area, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    gtk_widget_allocate(self->area, width, height, baseline, NULL);
    if (width == self->view.width && height == self->view.height)
        return;
    self->view.width = width;
    self->view.height = height;
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    follow_fit(self);
    g_signal_emit_by_name(self, "view-changed");
}

static void dispose(GObject *object)
{
    SpreadCanvas *self = SPREAD_CANVAS(object);
    g_clear_pointer(&self->darkroom, spread_render_thread_free);
    g_clear_pointer(&self->area, gtk_widget_unparent);
    G_OBJECT_CLASS(spread_canvas_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    SpreadCanvas *self = SPREAD_CANVAS(object);
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    g_clear_pointer(&self->emphasised, spread_stack_unref);
    spread_render_cache_clear(&self->shot);
    g_clear_pointer(&self->frame, spread_frame_unref);
    g_clear_pointer(&self->origin, spread_drawing_unref);
    g_free((int *)self->emphasis.matches);
    G_OBJECT_CLASS(spread_canvas_parent_class)->finalize(object);
}

static void add_signal(const char *name, guint n_parameters, GType *types)
{
    g_signal_newv(name, SPREAD_TYPE_CANVAS, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL, G_TYPE_NONE,
                  n_parameters, types);
}

static void spread_canvas_class_init(SpreadCanvasClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->size_allocate = allocate;
    GTK_WIDGET_CLASS(class)->snapshot = spread_canvas_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "canvas");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);

    add_signal("view-changed", 0, NULL);
    add_signal("node-hovered", 1, (GType[]){G_TYPE_INT});
    add_signal("node-clicked", 1, (GType[]){G_TYPE_INT});
    add_signal("node-dragged", 4,
               (GType[]){G_TYPE_INT, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_BOOLEAN});
    add_signal("region-selected", 4,
               (GType[]){G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE});
    add_signal("gl-failed", 1, (GType[]){G_TYPE_STRING});
}

static void spread_canvas_init(SpreadCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->view.scale = 1;
    self->fitting = TRUE;
    self->node_to_reveal = self->pointed_at = -1;
    self->pointer = SPREAD_NO_POINT;
    self->emphasis = (SpreadEmphasis){.hovered = -1, .selected = -1, .region = SPREAD_BOX_EMPTY};
    self->darkroom = spread_render_thread_new(take_shot, self);

    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_set_hexpand(widget, TRUE);
    gtk_widget_set_vexpand(widget, TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Drawing"), -1);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(spread_canvas_request_shot), NULL);
    spread_canvas_add_surface(self);
    spread_canvas_add_input(self);
}
