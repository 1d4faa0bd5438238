/* Paints the render cache, through GL or Cairo, followed by the legend and node tags. */
#include "app/canvas/canvas-private.h"
#include "render/backend.h"
#include "scene/labels.h"
#include "scene/text-layout.h"

#define INSET 12.0
#define TAG_TEXT 12.0
#define TAG_HEIGHT 22.0
#define TAG_PADDING 8.0
#define TAG_DISTANCE 14.0
/* Below this scale, in pixels per point, a box's label is illegible and the box gets a tag. */
#define MAX_TAGGED_SCALE 0.55

static const SpreadLayerStack *get_highlight_layers(SpreadCanvas *self)
{
    if (!self->highlight_layers)
        self->highlight_layers = spread_highlight_layers(self->cache.scene, &self->highlight);
    return self->highlight_layers;
}

static void on_realize(SpreadCanvas *self, GtkGLArea *gl_area)
{
    g_autoptr(GError) error = NULL;
    gtk_gl_area_make_current(gl_area);
    if (gtk_gl_area_get_error(gl_area))
        error = g_error_copy(gtk_gl_area_get_error(gl_area));
    else
        self->renderer = spread_gl_renderer_new(&error);
    spread_canvas_request_render(self);
    if (error && !self->gl_failed) {
        self->gl_failed = TRUE;
        g_signal_emit_by_name(self, "gl-failed", error->message);
    }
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
    gtk_gl_area_set_required_version(GTK_GL_AREA(self->gl_area), 3, 3);
    g_signal_connect_data(self->gl_area, "realize", G_CALLBACK(on_realize), self, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_swapped(self->gl_area, "unrealize", G_CALLBACK(on_unrealize), self);
    g_signal_connect_swapped(self->gl_area, "render", G_CALLBACK(on_render), self);
    gtk_widget_set_parent(self->gl_area, GTK_WIDGET(self));
}

static graphene_rect_t to_rect(SpreadBox box)
{
    return GRAPHENE_RECT_INIT((float)box.x0, (float)box.y0, (float)spread_box_width(box),
                              (float)spread_box_height(box));
}

static void append_composed(SpreadCanvas *self, GtkSnapshot *snapshot,
                            const graphene_rect_t *viewport)
{
    cairo_surface_t *image =
        spread_render_cache_compose(&self->cache, get_highlight_layers(self), &self->view,
                                    gtk_widget_get_scale_factor(GTK_WIDGET(self)));
    if (!image)
        return;
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT, pixels, stride);
    gtk_snapshot_append_texture(snapshot, texture, viewport);
}

static void append_legend(SpreadCanvas *self, GtkSnapshot *snapshot)
{
    double max_width = self->view.width - 2 * INSET;
    SpreadPoint size = spread_legend_size(self->cache.scene, max_width);
    if (size.y == 0)
        return;
    if (!self->legend) {
        SpreadPoint corner = {INSET, self->view.height - INSET - size.y};
        graphene_rect_t bounds =
            to_rect((SpreadBox){corner.x, corner.y, corner.x + size.x, corner.y + size.y});
        self->legend = gsk_cairo_node_new(&bounds);
        cairo_t *cr = gsk_cairo_node_get_draw_context(self->legend);
        g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
        spread_render_legend(backend, self->cache.scene, corner, max_width);
        cairo_destroy(cr);
    }
    gtk_snapshot_append_node(snapshot, self->legend);
}

/* Shows the name of a node whose label is hidden or illegible. */
static void append_tag(SpreadCanvas *self, GtkSnapshot *snapshot, int node)
{
    const SpreadScene *scene = self->cache.scene;
    gboolean legible = scene->display_list ? self->view.scale >= MAX_TAGGED_SCALE
                                           : spread_render_cache_has_label(&self->cache, node);
    if (legible || !spread_canvas_has_node(self, node))
        return;
    SpreadPoint at = spread_viewport_to_pixel(&self->view, scene->positions[node]);
    if (scene->options.view == SPREAD_VIEW_MATRIX && node == self->node_at_pointer &&
        !isnan(self->pointer.x))
        at = self->pointer;
    if (!spread_box_contains((SpreadBox){0, 0, self->view.width, self->view.height}, at))
        return;

    g_autofree char *text = spread_node_label(spread_scene_graph(scene), node);
    SpreadPrimitive label = spread_text_primitive(text, TAG_TEXT, 0.5, scene->palette->background);
    g_autoptr(PangoLayout) layout = spread_text_layout_new();
    SpreadPoint size = {ceil(spread_text_layout_set(layout, &label)) + 2 * TAG_PADDING, TAG_HEIGHT};
    double offset = TAG_DISTANCE + size.y / 2;
    SpreadPoint centre = {MAX(MIN(at.x, self->view.width - size.x / 2), size.x / 2),
                          round(at.y > offset + size.y / 2 ? at.y - offset : at.y + offset)};
    SpreadBox box = spread_box_around(centre, size);

    graphene_rect_t bounds = to_rect(spread_box_padded(box, 1));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    spread_render_box(backend, box, 6, spread_colour_faded(scene->palette->text, 0.92), 0);
    backend->draw_primitive(backend, &label, &(SpreadPoint){centre.x, centre.y + 0.35 * TAG_TEXT},
                            NULL);
    cairo_destroy(cr);
}

void spread_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    SpreadCanvas *self = (SpreadCanvas *)widget;
    graphene_rect_t viewport = to_rect((SpreadBox){0, 0, self->view.width, self->view.height});
    if (!self->cache.scene) {
        guint32 colour = spread_palette(self->style.dark)->background;
        GdkRGBA background = {(float)spread_colour_channel(colour, 0),
                              (float)spread_colour_channel(colour, 1),
                              (float)spread_colour_channel(colour, 2), 1};
        gtk_snapshot_append_color(snapshot, &background, &viewport);
        return;
    }

    if (self->renderer)
        gtk_widget_snapshot_child(widget, self->gl_area, snapshot);
    else
        append_composed(self, snapshot, &viewport);
    append_legend(self, snapshot);
    append_tag(self, snapshot, self->highlight.selected);
    if (self->highlight.hovered != self->highlight.selected)
        append_tag(self, snapshot, self->highlight.hovered);
}
