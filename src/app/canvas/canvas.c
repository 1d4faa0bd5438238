#include "app/canvas/canvas-private.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(SpreadCanvas, spread_canvas, GTK_TYPE_WIDGET)

static void on_rendered(gpointer data)
{
    SpreadCanvas *self = data;
    g_autoptr(SpreadScene) before = self->cache.scene ? spread_scene_ref(self->cache.scene) : NULL;
    if (!spread_render_thread_collect(self->render_thread, &self->cache))
        return;
    if (!self->frame)
        spread_render_cache_clear(&self->cache);
    if (self->cache.scene != before) {
        g_clear_pointer(&self->legend, gsk_render_node_unref);
        spread_canvas_invalidate_highlight(self);
    }
    spread_canvas_redraw(self);
    if (spread_canvas_refit(self))
        g_signal_emit_by_name(self, "view-changed");
    if (self->node_to_reveal >= 0)
        spread_canvas_reveal(self, self->node_to_reveal);
}

void spread_canvas_set_frame(SpreadCanvas *self, const SpreadFrame *frame)
{
    g_autoptr(SpreadFrame) old = self->frame;
    self->frame = frame ? spread_frame_ref(frame) : NULL;
    /* Node indices of the old graph are meaningless in the new one. */
    if (!frame || (old && old->drawing->graph != frame->drawing->graph)) {
        self->node_at_pointer = self->node_to_reveal = -1;
        self->drag.kind = SPREAD_DRAG_CANCELLED;
    }
    if (!frame) {
        spread_render_cache_clear(&self->cache);
        spread_canvas_invalidate_highlight(self);
    }
    spread_canvas_request_render(self);
}

void spread_canvas_set_style(SpreadCanvas *self, const SpreadSceneOptions *style)
{
    self->style = style ? *style : (SpreadSceneOptions){0};
    spread_canvas_request_render(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void spread_canvas_set_origin(SpreadCanvas *self, const SpreadDrawing *origin)
{
    SpreadDrawing *old = self->origin;
    self->origin = origin ? spread_drawing_ref(origin) : NULL;
    g_clear_pointer(&old, spread_drawing_unref);
    spread_canvas_request_render(self);
}

void spread_canvas_set_hovered(SpreadCanvas *self, int node)
{
    if (self->highlight.hovered == node)
        return;
    self->highlight.hovered = node;
    spread_canvas_invalidate_highlight(self);
}

void spread_canvas_set_selected(SpreadCanvas *self, int node)
{
    if (self->highlight.selected == node)
        return;
    self->highlight.selected = node;
    spread_canvas_invalidate_highlight(self);
}

void spread_canvas_set_matches(SpreadCanvas *self, const int *nodes, int n_nodes)
{
    g_free((int *)self->highlight.matches);
    self->highlight.n_matches = nodes ? n_nodes : 0;
    self->highlight.matches = g_memdup2(nodes, sizeof(int) * self->highlight.n_matches);
    spread_canvas_invalidate_highlight(self);
}

void spread_canvas_set_region_mode(SpreadCanvas *self, gboolean selecting)
{
    self->region_mode = selecting;
    spread_canvas_update_cursor(self);
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    SpreadCanvas *self = SPREAD_CANVAS(widget);
    gtk_widget_measure(self->gl_area, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    gtk_widget_allocate(self->gl_area, width, height, baseline, NULL);
    if (width == self->view.width && height == self->view.height)
        return;
    self->view.width = width;
    self->view.height = height;
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    spread_canvas_refit(self);
    g_signal_emit_by_name(self, "view-changed");
}

static void dispose(GObject *object)
{
    SpreadCanvas *self = SPREAD_CANVAS(object);
    g_clear_pointer(&self->render_thread, spread_render_thread_free);
    g_clear_pointer(&self->gl_area, gtk_widget_unparent);
    G_OBJECT_CLASS(spread_canvas_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    SpreadCanvas *self = SPREAD_CANVAS(object);
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    g_clear_pointer(&self->highlight_layers, spread_layer_stack_unref);
    spread_render_cache_clear(&self->cache);
    g_clear_pointer(&self->frame, spread_frame_unref);
    g_clear_pointer(&self->origin, spread_drawing_unref);
    g_free((int *)self->highlight.matches);
    G_OBJECT_CLASS(spread_canvas_parent_class)->finalize(object);
}

static void add_signal(const char *name, guint n_parameters, GType *types)
{
    g_signal_newv(name, SPREAD_TYPE_CANVAS, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL, G_TYPE_NONE,
                  n_parameters, types);
}

static void spread_canvas_class_init(SpreadCanvasClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GTK_WIDGET_CLASS(klass)->size_allocate = allocate;
    GTK_WIDGET_CLASS(klass)->snapshot = spread_canvas_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "canvas");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);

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
    self->node_to_reveal = self->node_at_pointer = -1;
    self->pointer = SPREAD_NO_POINT;
    self->highlight = (SpreadHighlights){.hovered = -1, .selected = -1, .region = SPREAD_BOX_EMPTY};
    self->render_thread = spread_render_thread_new(on_rendered, self);

    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_set_hexpand(widget, TRUE);
    gtk_widget_set_vexpand(widget, TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Drawing"), -1);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(spread_canvas_request_render), NULL);
    spread_canvas_add_surface(self);
    spread_canvas_add_input(self);
}
