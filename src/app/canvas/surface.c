/* Puts the shot on the screen, through GL or without it, and letters it. */
#include "app/canvas/private.h"
#include "render/text-layout.h"
#include "scene/lettering.h"

#define INSET 12.0
#define TAG_TEXT 12.0
#define TAG_HEIGHT 22.0
#define TAG_PADDING 8.0
#define TAG_DISTANCE 14.0
/* Below this many pixels a point, the label of a box is too small to read, and it gets a tag. */
#define LEGIBLE_SCALE 0.55

void spread_canvas_redraw(SpreadCanvas *self)
{
    if (self->renderer)
        gtk_gl_area_queue_render(GTK_GL_AREA(self->area));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const SpreadStack *emphasis_of(SpreadCanvas *self)
{
    if (!self->emphasised)
        self->emphasised = spread_emphasise(self->shot.scene, &self->emphasis);
    return self->emphasised;
}

static void on_realize(SpreadCanvas *self, GtkGLArea *area)
{
    g_autoptr(GError) error = NULL;
    gtk_gl_area_make_current(area);
    if (gtk_gl_area_get_error(area))
        error = g_error_copy(gtk_gl_area_get_error(area));
    else
        self->renderer = spread_gl_renderer_new(&error);
    spread_canvas_request_shot(self);
    if (error && !self->gl_failed) {
        self->gl_failed = TRUE;
        g_signal_emit_by_name(self, "gl-failed", error->message);
    }
}

static void on_unrealize(SpreadCanvas *self, GtkGLArea *area)
{
    if (!self->renderer)
        return;
    gtk_gl_area_make_current(area);
    g_clear_pointer(&self->renderer, spread_gl_renderer_free);
}

static gboolean on_render(SpreadCanvas *self)
{
    if (self->renderer && self->shot.scene)
        spread_gl_renderer_show(self->renderer, &self->shot, emphasis_of(self), &self->view,
                                gtk_widget_get_scale_factor(GTK_WIDGET(self)));
    return TRUE;
}

void spread_canvas_add_surface(SpreadCanvas *self)
{
    self->area = g_object_new(GTK_TYPE_GL_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                              "auto-render", FALSE, "can-target", FALSE, NULL);
    gtk_gl_area_set_required_version(GTK_GL_AREA(self->area), 3, 3);
    g_signal_connect_data(self->area, "realize", G_CALLBACK(on_realize), self, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_swapped(self->area, "unrealize", G_CALLBACK(on_unrealize), self);
    g_signal_connect_swapped(self->area, "render", G_CALLBACK(on_render), self);
    gtk_widget_set_parent(self->area, GTK_WIDGET(self));
}

static graphene_rect_t to_rect(SpreadBox box)
{
    return GRAPHENE_RECT_INIT((float)box.x0, (float)box.y0, (float)spread_box_width(box),
                              (float)spread_box_height(box));
}

static void append_composed(SpreadCanvas *self, GtkSnapshot *snapshot, const graphene_rect_t *whole)
{
    cairo_surface_t *image = spread_render_cache_compose(
        &self->shot, emphasis_of(self), &self->view, gtk_widget_get_scale_factor(GTK_WIDGET(self)));
    if (!image)
        return;
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT, pixels, stride);
    gtk_snapshot_append_texture(snapshot, texture, whole);
}

static void append_legend(SpreadCanvas *self, GtkSnapshot *snapshot)
{
    double room = self->view.width - 2 * INSET;
    SpreadPoint size = spread_legend_size(self->shot.scene, room);
    if (size.y == 0)
        return;
    if (!self->legend) {
        SpreadPoint corner = {INSET, self->view.height - INSET - size.y};
        graphene_rect_t bounds =
            to_rect((SpreadBox){corner.x, corner.y, corner.x + size.x, corner.y + size.y});
        self->legend = gsk_cairo_node_new(&bounds);
        cairo_t *cr = gsk_cairo_node_get_draw_context(self->legend);
        g_autoptr(SpreadPlotter) plotter = spread_cairo_plotter_new(cr);
        spread_plot_legend(plotter, self->shot.scene, corner, room);
        cairo_destroy(cr);
    }
    gtk_snapshot_append_node(snapshot, self->legend);
}

/* Names a node whose own label is not there to be read. */
static void append_tag(SpreadCanvas *self, GtkSnapshot *snapshot, int node)
{
    const SpreadScene *scene = self->shot.scene;
    SpreadPoint at;
    gboolean legible = scene->ink ? self->view.scale >= LEGIBLE_SCALE
                                  : spread_render_cache_labels(&self->shot, node);
    if (legible || !spread_canvas_locate(self, node, &at))
        return;
    if (scene->style.picture == SPREAD_PICTURE_MATRIX && node == self->pointed_at &&
        !isnan(self->pointer.x))
        at = self->pointer;
    if (!spread_box_contains((SpreadBox){0, 0, self->view.width, self->view.height}, at))
        return;

    g_autofree char *text = spread_node_label(spread_scene_graph(scene), node);
    SpreadPrimitive mark = spread_text_mark(text, TAG_TEXT, 0.5, scene->palette->background);
    g_autoptr(PangoLayout) layout = spread_type_new();
    SpreadPoint size = {ceil(spread_type_set(layout, &mark)) + 2 * TAG_PADDING, TAG_HEIGHT};
    double rise = TAG_DISTANCE + size.y / 2;
    SpreadPoint centre = {MAX(MIN(at.x, self->view.width - size.x / 2), size.x / 2),
                          round(at.y > rise + size.y / 2 ? at.y - rise : at.y + rise)};
    SpreadBox box = spread_box_around(centre, size);

    graphene_rect_t bounds = to_rect(spread_box_padded(box, 1));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    g_autoptr(SpreadPlotter) plotter = spread_cairo_plotter_new(cr);
    spread_plot_box(plotter, box, 6, spread_colour_faded(scene->palette->text, 0.92), 0);
    plotter->mark(plotter, &mark, &(SpreadPoint){centre.x, centre.y + 0.35 * TAG_TEXT}, NULL);
    cairo_destroy(cr);
}

void spread_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    SpreadCanvas *self = SPREAD_CANVAS(widget);
    graphene_rect_t whole = to_rect((SpreadBox){0, 0, self->view.width, self->view.height});
    if (!self->shot.scene) {
        guint32 colour = spread_palette(self->style.dark)->background;
        GdkRGBA background = {(float)spread_colour_channel(colour, 0),
                              (float)spread_colour_channel(colour, 1),
                              (float)spread_colour_channel(colour, 2), 1};
        gtk_snapshot_append_color(snapshot, &background, &whole);
        return;
    }

    if (self->renderer)
        gtk_widget_snapshot_child(widget, self->area, snapshot);
    else
        append_composed(self, snapshot, &whole);
    append_legend(self, snapshot);
    append_tag(self, snapshot, self->emphasis.selected);
    if (self->emphasis.hovered != self->emphasis.selected)
        append_tag(self, snapshot, self->emphasis.hovered);
}
