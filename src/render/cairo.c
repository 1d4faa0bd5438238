/* The Cairo back end, for PNG, PDF and the screen. On an image, bulk layers go to
 * render/raster.h. */
#include "render/backend.h"
#include "render/items.h"
#include "render/pdf-links.h"
#include "render/raster.h"
#include "scene/text-layout.h"

/* On an image, text below the first size in device pixels is illegible and is drawn as a bar. Up
 * to the second it comes from the glyph cache, and above that from outlines, which Cairo positions
 * exactly. */
#define MIN_TEXT 2.5
#define MIN_OUTLINED_TEXT 5.0
/* After this many thin open strokes, the rest go to the faster rasteriser. */
#define MAX_CAIRO_STROKES 1500
#define THIN_STROKE 2.0
/* Cairo's fixed-point coordinates overflow not far beyond this. */
#define MAX_COORDINATE 2e6

typedef struct {
    SpreadRenderBackend backend;
    cairo_t *cr;
    PangoLayout *layout;
    int n_strokes;
    SpreadPdfLink link;

    /* For an image: the clip region, and the transformation to device pixels. */
    SpreadRaster raster;
    SpreadPoint origin;
    double ratio;
} CairoBackend;

static void update_raster(CairoBackend *self)
{
    cairo_surface_t *target = cairo_get_target(self->cr);
    cairo_matrix_t matrix;
    cairo_get_matrix(self->cr, &matrix);
    self->origin = (SpreadPoint){matrix.x0, matrix.y0};
    self->ratio = matrix.xx;
    if (!self->backend.draw_layer)
        return;

    SpreadBox clip;
    cairo_clip_extents(self->cr, &clip.x0, &clip.y0, &clip.x1, &clip.y1);
    cairo_user_to_device(self->cr, &clip.x0, &clip.y0);
    cairo_user_to_device(self->cr, &clip.x1, &clip.y1);
    self->raster = (SpreadRaster){
        (guint32 *)cairo_image_surface_get_data(target),
        cairo_image_surface_get_stride(target) / sizeof(guint32),
        MAX((int)lround(clip.x0), 0),
        MAX((int)lround(clip.y0), 0),
        MIN((int)lround(clip.x1), cairo_image_surface_get_width(target)),
        MIN((int)lround(clip.y1), cairo_image_surface_get_height(target)),
    };
}

static void push_viewport(SpreadRenderBackend *backend, SpreadBox box)
{
    CairoBackend *self = (CairoBackend *)backend;
    cairo_save(self->cr);
    cairo_translate(self->cr, box.x0, box.y0);
    cairo_rectangle(self->cr, 0, 0, spread_box_width(box), spread_box_height(box));
    cairo_clip(self->cr);
    update_raster(self);
}

static void pop_viewport(SpreadRenderBackend *backend)
{
    CairoBackend *self = (CairoBackend *)backend;
    cairo_restore(self->cr);
    update_raster(self);
}

#define RGBA(colour)                                                                               \
    spread_colour_channel(colour, 0), spread_colour_channel(colour, 1),                            \
        spread_colour_channel(colour, 2), spread_colour_channel(colour, 3)

static void set_colour(cairo_t *cr, guint32 colour)
{
    cairo_set_source_rgba(cr, RGBA(colour));
}

static void set_fill(cairo_t *cr, const SpreadPrimitive *primitive)
{
    const SpreadGradient *gradient = &primitive->gradient;
    if (!gradient->colour) {
        set_colour(cr, primitive->fill);
        return;
    }
    SpreadPoint from = gradient->from, to = gradient->to;
    cairo_pattern_t *pattern = gradient->radial
                                   ? cairo_pattern_create_radial(from.x, from.y, 0, from.x, from.y,
                                                                 spread_distance(from, to))
                                   : cairo_pattern_create_linear(from.x, from.y, to.x, to.y);
    double step = gradient->step;
    cairo_pattern_add_color_stop_rgba(pattern, step > 0 ? step : 0, RGBA(primitive->fill));
    cairo_pattern_add_color_stop_rgba(pattern, step > 0 ? step : 1, RGBA(gradient->colour));
    cairo_set_source(cr, pattern);
    cairo_pattern_destroy(pattern);
}

static double clamp_coordinate(double coordinate)
{
    return CLAMP(coordinate, -MAX_COORDINATE, MAX_COORDINATE);
}

#define CLAMPED(point) clamp_coordinate((point).x), clamp_coordinate((point).y)

static void trace(cairo_t *cr, const SpreadPrimitive *primitive, const SpreadPoint *p)
{
    if (primitive->kind == SPREAD_PRIMITIVE_ELLIPSE) {
        if (!(p[1].x > 1e-6 && p[1].y > 1e-6 && p[1].x < MAX_COORDINATE && p[1].y < MAX_COORDINATE))
            return;
        cairo_save(cr);
        cairo_translate(cr, p[0].x, p[0].y);
        cairo_scale(cr, p[1].x, p[1].y);
        cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
        cairo_restore(cr);
        cairo_close_path(cr);
        return;
    }
    cairo_move_to(cr, CLAMPED(p[0]));
    if (primitive->kind == SPREAD_PRIMITIVE_CURVE)
        for (int k = 1; k + 2 < primitive->n_points; k += 3)
            cairo_curve_to(cr, CLAMPED(p[k]), CLAMPED(p[k + 1]), CLAMPED(p[k + 2]));
    else
        for (int k = 1; k < primitive->n_points; k++)
            cairo_line_to(cr, CLAMPED(p[k]));
    if (primitive->closed)
        cairo_close_path(cr);
}

static void paint_bar(cairo_t *cr, const SpreadPrimitive *text, SpreadPoint at)
{
    set_colour(cr, spread_colour_faded(text->fill, 0.4));
    cairo_rectangle(cr, at.x - text->anchor * text->text_width, at.y - 0.55 * text->font_size,
                    text->text_width, 0.55 * text->font_size);
    cairo_fill(cr);
}

/* Colour emoji have no outlines. */
static gboolean may_contain_emoji(const char *text)
{
    return strpbrk(text, "\xe2\xf0") != NULL;
}

/* Allows for any anchor and rotation, and for a wider font than was measured. */
static gboolean is_clipped_away(const CairoBackend *self, const SpreadPrimitive *text,
                                SpreadPoint at)
{
    const SpreadRaster *clip = &self->raster;
    double reach = 2 * (text->text_width + text->font_size) * self->ratio;
    return text->text_width > 0 &&
           !spread_box_contains(
               spread_box_padded((SpreadBox){clip->x0, clip->y0, clip->x1, clip->y1}, reach),
               (SpreadPoint){self->origin.x + at.x * self->ratio,
                             self->origin.y + at.y * self->ratio});
}

static void paint_text(CairoBackend *self, const SpreadPrimitive *primitive, SpreadPoint at)
{
    cairo_t *cr = self->cr;
    double device_size = primitive->font_size * self->ratio;
    gboolean on_image = self->backend.draw_layer != NULL;
    if (on_image && is_clipped_away(self, primitive, at))
        return;
    if (on_image && device_size < MIN_TEXT) {
        paint_bar(cr, primitive, at);
        return;
    }
    if (!(device_size > 1e-3 && device_size < MAX_COORDINATE))
        return;
    if (!self->layout)
        self->layout = spread_text_layout_new();
    double width = spread_text_layout_set(self->layout, primitive);
    double scale = spread_text_font_size(primitive) / SPREAD_LAYOUT_FONT_SIZE;
    PangoLayoutLine *line = pango_layout_get_line_readonly(self->layout, 0);

    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    if (primitive->text_flags & SPREAD_TEXT_ROTATED)
        cairo_rotate(cr, -G_PI_2);
    cairo_scale(cr, spread_primitive_stretch(primitive, width), 1);
    cairo_translate(cr, -primitive->anchor * width, spread_text_baseline_shift(primitive));
    cairo_scale(cr, scale, scale);
    if (spread_colour_is_visible(primitive->stroke)) {
        cairo_move_to(cr, 0, 0);
        pango_cairo_layout_line_path(cr, line);
        set_colour(cr, primitive->stroke);
        cairo_set_line_width(cr, primitive->pen_width / scale);
        cairo_stroke(cr);
    }
    set_colour(cr, primitive->fill);
    cairo_move_to(cr, 0, 0);
    gboolean cached =
        device_size < MIN_OUTLINED_TEXT ||
        (may_contain_emoji(primitive->text) && device_size < 4 * SPREAD_LAYOUT_FONT_SIZE);
    if (on_image && !cached) {
        pango_cairo_layout_line_path(cr, line);
        cairo_fill(cr);
    } else {
        pango_cairo_show_layout_line(cr, line);
        cairo_new_path(cr);
    }
    cairo_restore(cr);
}

static gboolean try_raster_stroke(CairoBackend *self, const SpreadPrimitive *primitive,
                                  const SpreadPoint *points)
{
    double width = primitive->pen_width * self->ratio;
    if (!self->backend.draw_layer || primitive->kind == SPREAD_PRIMITIVE_ELLIPSE ||
        primitive->closed || spread_colour_is_visible(primitive->fill) ||
        primitive->dash != SPREAD_DASH_SOLID || width > THIN_STROKE ||
        ++self->n_strokes <= MAX_CAIRO_STROKES)
        return FALSE;

    static const int of_curve[] = {0, 1, 2, 3}, of_line[] = {0, 0, 1, 1};
    const int *offset = primitive->kind == SPREAD_PRIMITIVE_CURVE ? of_curve : of_line;
    cairo_surface_flush(cairo_get_target(self->cr));
    for (int first = 0; first + offset[3] < primitive->n_points; first += offset[3]) {
        SpreadPoint path[4];
        for (int k = 0; k < 4; k++)
            path[k] = (SpreadPoint){self->origin.x + points[first + offset[k]].x * self->ratio,
                                    self->origin.y + points[first + offset[k]].y * self->ratio};
        spread_raster_curve(&self->raster, path, width, primitive->stroke);
    }
    cairo_surface_mark_dirty(cairo_get_target(self->cr));
    return TRUE;
}

static void paint_primitive(SpreadRenderBackend *backend, const SpreadPrimitive *primitive,
                            const SpreadPoint *points, const char *title)
{
    CairoBackend *self = (CairoBackend *)backend;
    cairo_t *cr = self->cr;
    spread_pdf_link_add(&self->link, cr, primitive, points);
    if (primitive->kind == SPREAD_PRIMITIVE_TEXT) {
        paint_text(self, primitive, points[0]);
        return;
    }
    if (try_raster_stroke(self, primitive, points))
        return;

    trace(cr, primitive, points);
    if (spread_colour_is_visible(primitive->fill) || primitive->gradient.colour) {
        set_fill(cr, primitive);
        cairo_fill_preserve(cr);
    }
    if (spread_colour_is_visible(primitive->stroke)) {
        double dashes[2];
        gboolean dashed = spread_primitive_dashes(primitive, dashes);
        set_colour(cr, primitive->stroke);
        cairo_set_line_width(cr, primitive->pen_width);
        cairo_set_dash(cr, dashes, dashed ? 2 : 0, 0);
        cairo_stroke(cr);
        cairo_set_dash(cr, NULL, 0, 0);
    }
    cairo_new_path(cr);
}

static void paint_image(SpreadRenderBackend *backend, cairo_surface_t *image, SpreadBox box)
{
    CairoBackend *self = (CairoBackend *)backend;
    cairo_t *cr = self->cr;
    if (!(spread_box_width(box) > 0.1 && spread_box_height(box) > 0.1))
        return;
    spread_pdf_link_add(&self->link, cr, &(SpreadPrimitive){SPREAD_PRIMITIVE_IMAGE, .n_points = 2},
                        (SpreadPoint[]){{box.x0, box.y0}, {box.x1, box.y1}});
    cairo_save(cr);
    cairo_rectangle(cr, clamp_coordinate(box.x0), clamp_coordinate(box.y0),
                    clamp_coordinate(box.x1) - clamp_coordinate(box.x0),
                    clamp_coordinate(box.y1) - clamp_coordinate(box.y0));
    cairo_translate(cr, box.x0, box.y0);
    cairo_scale(cr, spread_box_width(box) / cairo_image_surface_get_width(image),
                spread_box_height(box) / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_GOOD);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void paint_layer(SpreadRenderBackend *backend, const SpreadLayer *layer,
                        const SpreadViewport *view)
{
    CairoBackend *self = (CairoBackend *)backend;
    cairo_surface_flush(cairo_get_target(self->cr));
    spread_raster_layer(&self->raster, layer, view, self->origin, self->ratio,
                        backend->cancellable);
    cairo_surface_mark_dirty(cairo_get_target(self->cr));
}

static void begin_link(SpreadRenderBackend *backend, SpreadItemKind kind,
                       const SpreadItemMarkup *markup)
{
    spread_pdf_link_begin(&((CairoBackend *)backend)->link, kind, markup->address);
}

static void end_link(SpreadRenderBackend *backend)
{
    CairoBackend *self = (CairoBackend *)backend;
    spread_pdf_link_end(&self->link, self->cr);
}

static void free_backend(SpreadRenderBackend *backend)
{
    CairoBackend *self = (CairoBackend *)backend;
    g_clear_object(&self->layout);
    cairo_destroy(self->cr);
    g_free(self);
}

SpreadRenderBackend *spread_cairo_backend_new(cairo_t *cr)
{
    CairoBackend *self = g_new0(CairoBackend, 1);
    self->backend = (SpreadRenderBackend){push_viewport, pop_viewport, paint_primitive, paint_image,
                                          .free = free_backend};
    if (cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE &&
        cairo_image_surface_get_data(cairo_get_target(cr)))
        self->backend.draw_layer = paint_layer;
    if (cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_PDF) {
        self->backend.begin_item = begin_link;
        self->backend.end_item = end_link;
    }
    self->cr = cairo_reference(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    update_raster(self);
    return &self->backend;
}
