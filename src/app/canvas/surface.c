/* Paints the render cache, through GL or Cairo, followed by the legend, a tooltip and the minimap.
 */
#include "app/canvas/canvas-private.h"
#include "gl/gl.h"
#include "render/backend.h"
#include "scene/labels.h"
#include "scene/legend.h"
#include "scene/text-layout.h"

#define TOOLTIP_TEXT 12.0
#define TOOLTIP_HEIGHT 22.0
#define TOOLTIP_PADDING 8.0
#define TOOLTIP_DISTANCE 14.0
/* Below this scale, in pixels per point, a box's label is illegible and the box gets a tooltip. */
#define MIN_LEGIBLE_SCALE 0.55

static SpreadHighlights highlights_of(const SpreadCanvas *self)
{
    const SpreadSelection *hovered = self->mapped[SPREAD_HOVERED];
    const SpreadSelection *selected = self->mapped[SPREAD_SELECTED];
    const SpreadSelection *matched = self->mapped[SPREAD_MATCHED];
    SpreadHighlights highlights = SPREAD_NO_HIGHLIGHTS;
    highlights.region = self->region;
    if (hovered) {
        highlights.hovered = hovered->n_nodes > 0 ? hovered->nodes[0] : -1;
        highlights.hovered_edge = spread_selection_edge(hovered);
    }
    if (selected) {
        highlights.selection = selected->nodes;
        highlights.n_selected = selected->n_nodes;
        highlights.selected_edge = spread_selection_edge(selected);
    }
    if (matched) {
        highlights.matches = matched->nodes;
        highlights.n_matches = matched->n_nodes;
        highlights.matching_edges = matched->edges;
        highlights.n_matching_edges = matched->n_edges;
    }
    return highlights;
}

static const SpreadLayerStack *get_highlight_layers(SpreadCanvas *self)
{
    if (!self->highlight_layers) {
        SpreadHighlights highlights = highlights_of(self);
        self->highlight_layers = spread_highlight_layers(self->cache.scene, &highlights);
    }
    return self->highlight_layers;
}

/* Version 0.0 is the oldest that GTK accepts. */
static GdkGLContext *realize_context(GdkSurface *surface, int major, int minor, GError **error)
{
    g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, error);
    if (!context)
        return NULL;
    gdk_gl_context_set_required_version(context, major, minor);
    return gdk_gl_context_realize(context, error) ? g_steal_pointer(&context) : NULL;
}

/* The context shares textures with GTK's own, which not every driver allows between OpenGL and
 * OpenGL ES. So GTK chooses the API, as it did for its own, and only then is a version asked for.
 */
static GdkGLContext *on_create_context(GtkGLArea *gl_area)
{
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(gl_area)));
    g_autoptr(GError) error = NULL;
    GdkGLContext *context = realize_context(surface, 0, 0, &error);
    if (context) {
        gdk_gl_context_make_current(context);
        if (epoxy_is_desktop_gl() && epoxy_gl_version() < 33) {
            gdk_gl_context_clear_current();
            g_object_unref(context);
            context = realize_context(surface, 3, 3, &error);
        }
    }
    gtk_gl_area_set_error(gl_area, error);
    /* Otherwise GTK would answer a failure by trying for a context of its own. */
    g_signal_stop_emission_by_name(gl_area, "create-context");
    return context;
}

static gboolean emit_gl_failed(GtkWidget *widget, GdkFrameClock *clock, gpointer reason)
{
    g_signal_emit_by_name(widget, "gl-failed", reason);
    return G_SOURCE_REMOVE;
}

/* The signal waits for the next frame, since no widget may change during a snapshot. */
static void report_gl_failure(SpreadCanvas *self, const GError *error)
{
    if (!self->gl_failed)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), emit_gl_failed, g_strdup(error->message),
                                     g_free);
    self->gl_failed = TRUE;
}

static void on_realize(SpreadCanvas *self, GtkGLArea *gl_area)
{
    g_autoptr(GError) error = NULL;
    gtk_gl_area_make_current(gl_area);
    if (gtk_gl_area_get_error(gl_area)) {
        error = g_error_copy(gtk_gl_area_get_error(gl_area));
    } else {
        g_debug("Canvas: %s on %s", glGetString(GL_VERSION), spread_gl_renderer_name());
        self->renderer = spread_gl_renderer_new(&error);
    }
    spread_canvas_request_render(self);
    if (error)
        report_gl_failure(self, error);
}

static void on_unrealize(SpreadCanvas *self, GtkGLArea *gl_area)
{
    if (!self->renderer)
        return;
    gtk_gl_area_make_current(gl_area);
    g_clear_pointer(&self->renderer, spread_gl_renderer_free);
}

static gboolean on_render(SpreadCanvas *self)
{
    self->awaits_gl_render = FALSE;
    if (self->renderer && self->cache.scene)
        spread_gl_renderer_draw(self->renderer, &self->cache, get_highlight_layers(self),
                                &self->view, gtk_widget_get_scale_factor(GTK_WIDGET(self)));
    return TRUE;
}

void spread_canvas_add_surface(SpreadCanvas *self)
{
    self->gl_area =
        g_object_new(GTK_TYPE_GL_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                     "auto-render", FALSE, "can-target", FALSE, NULL);
    g_signal_connect(self->gl_area, "create-context", G_CALLBACK(on_create_context), NULL);
    g_signal_connect_data(self->gl_area, "realize", G_CALLBACK(on_realize), self, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_swapped(self->gl_area, "unrealize", G_CALLBACK(on_unrealize), self);
    g_signal_connect_swapped(self->gl_area, "render", G_CALLBACK(on_render), self);
    gtk_widget_set_parent(self->gl_area, GTK_WIDGET(self));
}

/* After any error, in the renderer's calls or in the GL area's own, this appends nothing, frees the
 * renderer and has the scene painted for the CPU. */
static void append_gl_area(SpreadCanvas *self, GtkSnapshot *snapshot)
{
    GtkGLArea *gl_area = GTK_GL_AREA(self->gl_area);
    gtk_gl_area_make_current(gl_area);
    spread_gl_check(NULL); /* GTK may have left an error when it read the last frame */
    GtkSnapshot *attempt = gtk_snapshot_new();
    gtk_widget_snapshot_child(GTK_WIDGET(self), self->gl_area, attempt);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(attempt);

    g_autoptr(GError) error = NULL;
    gtk_gl_area_make_current(gl_area);
    /* The GL area does not ask for a render if its framebuffer is incomplete. */
    if (spread_gl_check(&error) &&
        (!self->awaits_gl_render || spread_gl_check_framebuffer(&error))) {
        if (node)
            gtk_snapshot_append_node(snapshot, node);
        return;
    }
    g_clear_pointer(&self->renderer, spread_gl_renderer_free);
    spread_canvas_request_render(self);
    report_gl_failure(self, error);
}

static void append_composed(SpreadCanvas *self, GtkSnapshot *snapshot,
                            const graphene_rect_t *viewport)
{
    cairo_surface_t *image =
        spread_render_cache_compose(&self->cache, get_highlight_layers(self), &self->view,
                                    gtk_widget_get_scale_factor(GTK_WIDGET(self)));
    if (!image)
        return;
    g_autoptr(GdkTexture) texture = spread_texture_from_image(image);
    gtk_snapshot_append_texture(snapshot, texture, viewport);
}

static void append_legend(SpreadCanvas *self, GtkSnapshot *snapshot)
{
    SpreadBox box = spread_legend_box(self->cache.scene, self->view.width, self->view.height);
    if (spread_box_is_empty(box))
        return;
    if (!self->legend || self->legend_scale != self->view.scale) {
        graphene_rect_t bounds = spread_box_to_rect(spread_box_padded(box, 1));
        g_clear_pointer(&self->legend, gsk_render_node_unref);
        self->legend = gsk_cairo_node_new(&bounds);
        self->legend_scale = self->view.scale;
        cairo_t *cr = gsk_cairo_node_get_draw_context(self->legend);
        g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
        g_autoptr(SpreadLayerStack) layers = spread_legend_for_view(self->cache.scene, &self->view);
        spread_render_stack(backend, layers, NULL);
        cairo_destroy(cr);
    }
    gtk_snapshot_append_node(snapshot, self->legend);
}

/* Shows the name of a node whose label is hidden or illegible. */
static void append_tooltip(SpreadCanvas *self, GtkSnapshot *snapshot, int node)
{
    const SpreadScene *scene = self->cache.scene;
    gboolean legible = scene->display_list ? self->view.scale >= MIN_LEGIBLE_SCALE
                                           : spread_render_cache_has_label(&self->cache, node);
    if (legible)
        return;
    SpreadPoint at = spread_viewport_to_pixel(&self->view, scene->positions[node]);
    if (scene->options.view == SPREAD_VIEW_MATRIX && !isnan(self->pointer.x))
        at = self->pointer;
    if (!spread_box_contains((SpreadBox){0, 0, self->view.width, self->view.height}, at))
        return;

    g_autofree char *text = spread_node_label(spread_scene_graph(scene), node);
    SpreadPrimitive label =
        spread_text_primitive(text, TOOLTIP_TEXT, 0.5, scene->palette->background);
    g_autoptr(PangoLayout) layout = spread_text_layout_new();
    SpreadPoint size = {ceil(spread_text_layout_set(layout, &label)) + 2 * TOOLTIP_PADDING,
                        TOOLTIP_HEIGHT};
    double offset = TOOLTIP_DISTANCE + size.y / 2;
    SpreadPoint centre = {MAX(MIN(at.x, self->view.width - size.x / 2), size.x / 2),
                          round(at.y > offset + size.y / 2 ? at.y - offset : at.y + offset)};
    SpreadBox box = spread_box_around(centre, size);

    graphene_rect_t bounds = spread_box_to_rect(spread_box_padded(box, 1));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    spread_render_box(backend, box, 6, spread_colour_faded(scene->palette->text, 0.92), 0);
    backend->draw_primitive(backend, &label,
                            &(SpreadPoint){centre.x, centre.y + 0.35 * TOOLTIP_TEXT}, NULL);
    cairo_destroy(cr);
}

void spread_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    SpreadCanvas *self = (SpreadCanvas *)widget;
    graphene_rect_t viewport =
        spread_box_to_rect((SpreadBox){0, 0, self->view.width, self->view.height});
    if (!self->cache.scene) {
        guint32 colour = spread_palette(self->style.dark)->background;
        GdkRGBA background = {(float)spread_colour_channel(colour, 0),
                              (float)spread_colour_channel(colour, 1),
                              (float)spread_colour_channel(colour, 2), 1};
        gtk_snapshot_append_color(snapshot, &background, &viewport);
        return;
    }

    if (self->renderer)
        append_gl_area(self, snapshot);
    if (!self->renderer)
        append_composed(self, snapshot, &viewport);
    append_legend(self, snapshot);
    /* The highlight names selected nodes. */
    int hovered = spread_selection_node(self->mapped[SPREAD_HOVERED]);
    if (hovered >= 0 && !spread_selection_has_node(self->mapped[SPREAD_SELECTED], hovered))
        append_tooltip(self, snapshot, hovered);
    spread_canvas_append_minimap(self, snapshot);
}
