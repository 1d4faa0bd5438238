/* A small picture of the whole drawing, with the view's outline, painted on a worker thread. */
#include "app/canvas/canvas-private.h"
#include "app/model/worker.h"
#include "render/backend.h"

/* In pixels. */
#define MAX_SIDE 160.0
#define MIN_SIDE 48.0
#define INSET 12.0
#define PADDING 4.0
#define MIN_OUTLINE 6.0
/* Nobody gets lost in a smaller graph, or at a lower multiple of the scale that fits. */
#define MIN_NODES 40
#define MIN_ZOOM 1.8

typedef struct {
    SpreadScene *scene;
    SpreadViewport view;
    int ratio;
    cairo_surface_t *image;
} Painting;

GdkTexture *spread_texture_from_image(cairo_surface_t *image)
{
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  pixels, stride);
}

static gboolean run_painting(gpointer data, GCancellable *cancellable, GError **error)
{
    Painting *painting = data;
    painting->image =
        spread_render_thumbnail(painting->scene, &painting->view, painting->ratio, cancellable);
    return TRUE;
}

static void on_painted(gpointer owner, gpointer data, const GError *error)
{
    SpreadCanvas *self = owner;
    Painting *painting = data;
    g_clear_object(&self->minimap.texture);
    if (painting->image)
        self->minimap.texture = spread_texture_from_image(g_steal_pointer(&painting->image));
    self->minimap.view = painting->view;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void free_painting(gpointer data)
{
    g_autofree Painting *painting = data;
    spread_scene_unref(painting->scene);
    cairo_surface_destroy(painting->image);
}

static void start_painting(SpreadCanvas *self)
{
    static const SpreadWorker worker = {run_painting, on_painted, free_painting};
    SpreadBox bounds = self->cache.scene->bounds;
    double scale = MAX_SIDE / spread_box_longer_side(bounds);
    Painting *painting = g_new(Painting, 1);
    *painting = (Painting){
        spread_scene_ref(self->cache.scene),
        spread_viewport_fit(bounds, round(MAX(scale * spread_box_width(bounds), MIN_SIDE)),
                            round(MAX(scale * spread_box_height(bounds), MIN_SIDE)),
                            (SpreadMargins){PADDING, PADDING, PADDING, PADDING}),
        gtk_widget_get_scale_factor(GTK_WIDGET(self)),
    };
    self->minimap.is_current = TRUE;
    spread_worker_start(&self->minimap.painting, &worker, self, painting);
}

static gboolean is_needed(const SpreadCanvas *self)
{
    const SpreadScene *scene = self->cache.scene;
    if (self->fitting || !scene || spread_scene_graph(scene)->n_nodes < MIN_NODES ||
        MIN(self->view.width, self->view.height) < 1.5 * MAX_SIDE)
        return FALSE;
    return self->view.scale * spread_box_width(scene->bounds) > MIN_ZOOM * self->view.width ||
           self->view.scale * spread_box_height(scene->bounds) > MIN_ZOOM * self->view.height;
}

SpreadBox spread_canvas_minimap_box(SpreadCanvas *self)
{
    if (!self->minimap.texture || !is_needed(self))
        return SPREAD_BOX_EMPTY;
    double right = self->view.width - INSET;
    return (SpreadBox){right - self->minimap.view.width, INSET, right,
                       INSET + self->minimap.view.height};
}

/* The view's outline on the minimap, which stays visible however far the view is zoomed in. */
static SpreadBox outline_of(const SpreadCanvas *self, SpreadBox minimap)
{
    SpreadBox box =
        spread_viewport_box_to_pixels(&self->minimap.view, spread_viewport_box(&self->view));
    SpreadPoint size = {MAX(spread_box_width(box), MIN_OUTLINE),
                        MAX(spread_box_height(box), MIN_OUTLINE)};
    return spread_box_translated(spread_box_around(spread_box_centre(box), size),
                                 (SpreadPoint){minimap.x0, minimap.y0});
}

void spread_canvas_append_minimap(SpreadCanvas *self, GtkSnapshot *snapshot)
{
    if (is_needed(self) && !self->minimap.is_current && self->drag.kind != SPREAD_DRAG_NODE &&
        !self->minimap.painting)
        start_painting(self);
    SpreadBox box = spread_canvas_minimap_box(self);
    if (spread_box_is_empty(box))
        return;

    const SpreadPalette *palette = self->cache.scene->palette;
    graphene_rect_t bounds = spread_box_to_rect(box);
    gtk_snapshot_append_texture(snapshot, self->minimap.texture, &bounds);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    spread_render_box(backend, spread_box_padded(box, -0.5), 0, 0, palette->faint_text);
    spread_render_box(backend, outline_of(self, box), 0, spread_colour_faded(palette->accent, 0.2),
                      palette->accent);
    cairo_destroy(cr);
}

void spread_canvas_pan_by_minimap(SpreadCanvas *self, SpreadPoint pixel)
{
    SpreadBox box = spread_canvas_minimap_box(self);
    if (spread_box_is_empty(box))
        return;
    SpreadPoint inside = {CLAMP(pixel.x, box.x0, box.x1) - box.x0,
                          CLAMP(pixel.y, box.y0, box.y1) - box.y0};
    spread_canvas_move_view(self, spread_viewport_to_drawing(&self->minimap.view, inside),
                            self->view.scale);
}
