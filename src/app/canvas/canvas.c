#include "app/canvas/canvas-private.h"

#include "app/model/worker.h"
#include "app/widget-utils.h"
#include "core/subgraph-view.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(SpreadCanvas, spread_canvas, GTK_TYPE_WIDGET)

static void map_highlight(SpreadCanvas *self, SpreadHighlightKind kind)
{
    spread_selection_unref(self->mapped[kind]);
    self->mapped[kind] = spread_selection_map(
        self->highlights[kind], self->cache.scene ? spread_scene_graph(self->cache.scene) : NULL);
    spread_canvas_invalidate_highlight(self);
}

static void on_scene_changed(SpreadCanvas *self, const SpreadScene *before)
{
    const SpreadScene *scene = self->cache.scene;
    if (!scene || !before || spread_scene_graph(scene) != spread_scene_graph(before)) {
        for (SpreadHighlightKind kind = 0; kind < SPREAD_N_HIGHLIGHTS; kind++)
            map_highlight(self, kind);
        spread_worker_cancel(&self->minimap.painting);
        g_clear_object(&self->minimap.texture);
    }
    self->minimap.is_current = FALSE;
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    spread_canvas_invalidate_highlight(self);
}

static void on_rendered(gpointer weak_self)
{
    g_autoptr(SpreadCanvas) self = g_weak_ref_get(weak_self);
    if (!self || !self->render_thread)
        return;
    g_autoptr(SpreadScene) before = self->cache.scene ? spread_scene_ref(self->cache.scene) : NULL;
    if (!spread_render_thread_collect(self->render_thread, &self->cache))
        return;
    if (!self->frame)
        spread_render_cache_clear(&self->cache);
    if (self->cache.scene != before)
        on_scene_changed(self, before);
    if (self->transition.pending && spread_canvas_is_current(self))
        spread_canvas_begin_transition(self);

    spread_canvas_redraw(self);
    if (spread_canvas_refit(self))
        g_signal_emit_by_name(self, "view-changed");
    g_autoptr(SpreadSelection) to_reveal = g_steal_pointer(&self->to_reveal);
    if (to_reveal)
        spread_canvas_reveal(self, to_reveal);
}

/* What the pointer was doing refers to the old graph, and so does the view of another part. */
static void on_graph_changed(SpreadCanvas *self, const SpreadGraph *old, const SpreadGraph *graph)
{
    g_clear_pointer(&self->to_reveal, spread_selection_unref);
    if (self->drag.kind == SPREAD_DRAG_REGION || self->drag.kind == SPREAD_DRAG_RUBBER_BAND)
        spread_canvas_set_region(self, SPREAD_BOX_EMPTY);
    self->drag.kind = SPREAD_DRAG_CANCELLED;
    self->transition.pending = graph && spread_graph_root(graph) == spread_graph_root(old);
    self->fitting = self->fitting || self->transition.pending;
    if (spread_selection_assign(&self->item_at_pointer, NULL))
        g_signal_emit_by_name(self, "hovered", NULL);
    spread_canvas_update_cursor(self);
}

void spread_canvas_set_frame(SpreadCanvas *self, const SpreadFrame *frame)
{
    g_autoptr(SpreadFrame) old = self->frame;
    self->frame = frame ? spread_frame_ref(frame) : NULL;
    const SpreadGraph *graph = frame ? frame->drawing->graph : NULL;
    if (old && old->drawing->graph != graph)
        on_graph_changed(self, old->drawing->graph, graph);
    if (!frame) {
        spread_render_cache_clear(&self->cache);
        on_scene_changed(self, NULL);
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

void spread_canvas_set_highlight(SpreadCanvas *self, SpreadHighlightKind kind,
                                 const SpreadSelection *items)
{
    if (spread_selection_assign(&self->highlights[kind], items))
        map_highlight(self, kind);
}

const SpreadSelection *spread_canvas_get_item(SpreadCanvas *self)
{
    return self->item_at_pointer;
}

void spread_canvas_popup(SpreadCanvas *self, GMenuModel *menu)
{
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    self->menu = gtk_popover_menu_new_from_model(menu);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    GdkRectangle at = {(int)self->menu_position.x, (int)self->menu_position.y, 1, 1};
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &at);
    spread_restore_focus_on_close(GTK_POPOVER(self->menu), GTK_WIDGET(self));
    gtk_popover_popup(GTK_POPOVER(self->menu));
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
    if (self->menu)
        gtk_popover_present(GTK_POPOVER(self->menu));
    if (width == self->view.width && height == self->view.height)
        return;
    self->view.width = width;
    self->view.height = height;
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    if (spread_canvas_refit(self))
        g_signal_emit_by_name(self, "view-changed");
}

typedef struct {
    SpreadRenderThread *thread;
    GWeakRef *weak_self;
} Shutdown;

static void join_render_thread(GTask *task, gpointer source, gpointer data,
                               GCancellable *cancellable)
{
    spread_render_thread_free(((Shutdown *)data)->thread);
    g_task_return_boolean(task, TRUE);
}

static void on_render_thread_joined(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Shutdown *shutdown = data;
    g_weak_ref_clear(shutdown->weak_self);
    g_free(shutdown->weak_self);
    g_application_release(g_application_get_default());
}

/* The render thread may be in the middle of a large scene, so another thread waits for it. */
static void stop_rendering(SpreadCanvas *self)
{
    Shutdown *shutdown = g_new(Shutdown, 1);
    *shutdown = (Shutdown){g_steal_pointer(&self->render_thread), self->weak_self};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_render_thread_joined, shutdown);
    g_task_set_task_data(task, shutdown, NULL);
    g_application_hold(g_application_get_default());
    g_task_run_in_thread(task, join_render_thread);
}

static void dispose(GObject *object)
{
    SpreadCanvas *self = SPREAD_CANVAS(object);
    if (self->render_thread)
        stop_rendering(self);
    spread_worker_cancel(&self->minimap.painting);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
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
    g_clear_object(&self->minimap.texture);
    for (SpreadHighlightKind kind = 0; kind < SPREAD_N_HIGHLIGHTS; kind++) {
        spread_selection_unref(self->highlights[kind]);
        spread_selection_unref(self->mapped[kind]);
    }
    spread_selection_unref(self->to_reveal);
    spread_selection_unref(self->item_at_pointer);
    spread_selection_unref(self->drag.nodes);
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
    add_signal("hovered", 1, (GType[]){G_TYPE_POINTER});
    add_signal("picked", 2, (GType[]){G_TYPE_POINTER, G_TYPE_BOOLEAN});
    add_signal("item-activated", 0, NULL);
    add_signal("menu-requested", 0, NULL);
    add_signal("nodes-dragged", 4,
               (GType[]){G_TYPE_POINTER, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_BOOLEAN});
    add_signal("region-selected", 4,
               (GType[]){G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE});
    add_signal("gl-failed", 1, (GType[]){G_TYPE_STRING});
}

static void spread_canvas_init(SpreadCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->view.scale = 1;
    self->fitting = TRUE;
    self->pointer = SPREAD_NO_POINT;
    self->region = SPREAD_BOX_EMPTY;
    self->weak_self = g_new(GWeakRef, 1);
    g_weak_ref_init(self->weak_self, self);
    self->render_thread = spread_render_thread_new(on_rendered, self->weak_self);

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
