/* The plotter for PNG, PDF and the screen. */
#include "render/backend.h"
#include "render/raster.h"
#include "render/text-layout.h"

/* On an image, text under this many device pixels cannot be read and is shown as a bar. Up to the
 * second size it comes from the glyph cache; above, from outlines, which Cairo places exactly. */
#define MIN_TEXT 2.5
#define MIN_OUTLINED_TEXT 5.0
/* After this many thin open strokes, the rest go to the faster rasteriser. */
#define MAX_CAIRO_STROKES 1500
#define THIN_STROKE 2.0
/* Cairo's fixed-point coordinates overflow not far beyond this. */
#define FARTHEST 2e6

typedef struct {
    SpreadPlotter plotter;
    cairo_t *cr;
    PangoLayout *layout;
    int n_strokes;

    /* For an image: the part in use, and where the pixels of marks fall on it. */
    SpreadRaster raster;
    SpreadPoint origin;
    double ratio;
} Painter;

static void find_raster(Painter *self)
{
    cairo_surface_t *target = cairo_get_target(self->cr);
    cairo_matrix_t matrix;
    cairo_get_matrix(self->cr, &matrix);
    self->origin = (SpreadPoint){matrix.x0, matrix.y0};
    self->ratio = matrix.xx;
    if (!self->plotter.layer)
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

static void enter(SpreadPlotter *plotter, SpreadBox box)
{
    Painter *self = (Painter *)plotter;
    cairo_save(self->cr);
    cairo_translate(self->cr, box.x0, box.y0);
    cairo_rectangle(self->cr, 0, 0, spread_box_width(box), spread_box_height(box));
    cairo_clip(self->cr);
    find_raster(self);
}

static void leave(SpreadPlotter *plotter)
{
    Painter *self = (Painter *)plotter;
    cairo_restore(self->cr);
    find_raster(self);
}

static void set_colour(cairo_t *cr, guint32 colour)
{
    cairo_set_source_rgba(cr, spread_colour_channel(colour, 0), spread_colour_channel(colour, 1),
                          spread_colour_channel(colour, 2), spread_colour_channel(colour, 3));
}

static void add_stop(cairo_pattern_t *pattern, double offset, guint32 colour)
{
    cairo_pattern_add_color_stop_rgba(
        pattern, offset, spread_colour_channel(colour, 0), spread_colour_channel(colour, 1),
        spread_colour_channel(colour, 2), spread_colour_channel(colour, 3));
}

static void set_fill(cairo_t *cr, const SpreadPrimitive *mark)
{
    const SpreadGradient *gradient = &mark->gradient;
    if (!gradient->colour) {
        set_colour(cr, mark->fill);
        return;
    }
    SpreadPoint from = gradient->from, to = gradient->to;
    cairo_pattern_t *pattern = gradient->radial
                                   ? cairo_pattern_create_radial(from.x, from.y, 0, from.x, from.y,
                                                                 spread_distance(from, to))
                                   : cairo_pattern_create_linear(from.x, from.y, to.x, to.y);
    add_stop(pattern, gradient->step > 0 ? gradient->step : 0, mark->fill);
    add_stop(pattern, gradient->step > 0 ? gradient->step : 1, gradient->colour);
    cairo_set_source(cr, pattern);
    cairo_pattern_destroy(pattern);
}

static double tame(double coordinate)
{
    return CLAMP(coordinate, -FARTHEST, FARTHEST);
}

static void trace(cairo_t *cr, const SpreadPrimitive *mark, const SpreadPoint *p)
{
    if (mark->shape == SPREAD_PRIMITIVE_ELLIPSE) {
        if (!(p[1].x > 1e-6 && p[1].y > 1e-6 && p[1].x < FARTHEST && p[1].y < FARTHEST))
            return;
        cairo_save(cr);
        cairo_translate(cr, p[0].x, p[0].y);
        cairo_scale(cr, p[1].x, p[1].y);
        cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
        cairo_restore(cr);
        cairo_close_path(cr);
        return;
    }
    cairo_move_to(cr, tame(p[0].x), tame(p[0].y));
    if (mark->shape == SPREAD_PRIMITIVE_CURVE)
        for (int k = 1; k + 2 < mark->n_points; k += 3)
            cairo_curve_to(cr, tame(p[k].x), tame(p[k].y), tame(p[k + 1].x), tame(p[k + 1].y),
                           tame(p[k + 2].x), tame(p[k + 2].y));
    else
        for (int k = 1; k < mark->n_points; k++)
            cairo_line_to(cr, tame(p[k].x), tame(p[k].y));
    if (mark->closed)
        cairo_close_path(cr);
}

static void paint_bar(cairo_t *cr, const SpreadPrimitive *mark, SpreadPoint at)
{
    set_colour(cr, spread_colour_faded(mark->fill, 0.4));
    cairo_rectangle(cr, at.x - mark->anchor * mark->text_width, at.y - 0.55 * mark->font_size,
                    mark->text_width, 0.55 * mark->font_size);
    cairo_fill(cr);
}

/* Colour emoji have no outlines. */
static gboolean may_hold_emoji(const char *text)
{
    return strpbrk(text, "\xe2\xf0") != NULL;
}

static void paint_text(Painter *self, const SpreadPrimitive *mark, SpreadPoint at)
{
    cairo_t *cr = self->cr;
    double device_size = mark->font_size * self->ratio;
    gboolean on_image = self->plotter.layer != NULL;
    if (on_image && device_size < MIN_TEXT) {
        paint_bar(cr, mark, at);
        return;
    }
    if (!(device_size > 1e-3 && device_size < FARTHEST))
        return;
    if (!self->layout)
        self->layout = spread_type_new();
    double width = spread_type_set(self->layout, mark);
    double scale = spread_type_size(mark) / SPREAD_TYPE_SIZE;
    PangoLayoutLine *line = pango_layout_get_line_readonly(self->layout, 0);

    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    if (mark->text_flags & SPREAD_TEXT_TURNED)
        cairo_rotate(cr, -G_PI_2);
    cairo_translate(cr, -mark->anchor * width, spread_type_drop(mark));
    cairo_scale(cr, scale, scale);
    if (spread_colour_shows(mark->stroke)) {
        cairo_move_to(cr, 0, 0);
        pango_cairo_layout_line_path(cr, line);
        set_colour(cr, mark->stroke);
        cairo_set_line_width(cr, mark->pen_width / scale);
        cairo_stroke(cr);
    }
    set_colour(cr, mark->fill);
    cairo_move_to(cr, 0, 0);
    gboolean cached = device_size < MIN_OUTLINED_TEXT ||
                      (may_hold_emoji(mark->text) && device_size < 4 * SPREAD_TYPE_SIZE);
    if (on_image && !cached) {
        pango_cairo_layout_line_path(cr, line);
        cairo_fill(cr);
    } else {
        pango_cairo_show_layout_line(cr, line);
        cairo_new_path(cr);
    }
    cairo_restore(cr);
}

static gboolean stroke_quickly(Painter *self, const SpreadPrimitive *mark,
                               const SpreadPoint *points)
{
    double width = mark->pen_width * self->ratio;
    if (!self->plotter.layer || mark->shape == SPREAD_PRIMITIVE_ELLIPSE || mark->closed ||
        spread_colour_shows(mark->fill) || mark->dash != SPREAD_DASH_SOLID || width > THIN_STROKE ||
        ++self->n_strokes <= MAX_CAIRO_STROKES)
        return FALSE;

    static const int of_curve[] = {0, 1, 2, 3}, of_line[] = {0, 0, 1, 1};
    const int *offset = mark->shape == SPREAD_PRIMITIVE_CURVE ? of_curve : of_line;
    cairo_surface_flush(cairo_get_target(self->cr));
    for (int first = 0; first + offset[3] < mark->n_points; first += offset[3]) {
        SpreadPoint path[4];
        for (int k = 0; k < 4; k++)
            path[k] = (SpreadPoint){self->origin.x + points[first + offset[k]].x * self->ratio,
                                    self->origin.y + points[first + offset[k]].y * self->ratio};
        spread_raster_curve(&self->raster, path, width, mark->stroke);
    }
    cairo_surface_mark_dirty(cairo_get_target(self->cr));
    return TRUE;
}

static void paint_mark(SpreadPlotter *plotter, const SpreadPrimitive *mark,
                       const SpreadPoint *points, const char *title)
{
    Painter *self = (Painter *)plotter;
    cairo_t *cr = self->cr;
    if (mark->shape == SPREAD_PRIMITIVE_TEXT) {
        paint_text(self, mark, points[0]);
        return;
    }
    if (stroke_quickly(self, mark, points))
        return;

    trace(cr, mark, points);
    if (spread_colour_shows(mark->fill) || mark->gradient.colour) {
        set_fill(cr, mark);
        cairo_fill_preserve(cr);
    }
    if (spread_colour_shows(mark->stroke)) {
        double dashes[2];
        gboolean dashed = spread_mark_dashes(mark, dashes);
        set_colour(cr, mark->stroke);
        cairo_set_line_width(cr, mark->pen_width);
        cairo_set_dash(cr, dashes, dashed ? 2 : 0, 0);
        cairo_stroke(cr);
        cairo_set_dash(cr, NULL, 0, 0);
    }
    cairo_new_path(cr);
}

static void paint_image(SpreadPlotter *plotter, cairo_surface_t *image, SpreadBox box)
{
    cairo_t *cr = ((Painter *)plotter)->cr;
    if (!(spread_box_width(box) > 0.1 && spread_box_height(box) > 0.1))
        return;
    cairo_save(cr);
    cairo_rectangle(cr, tame(box.x0), tame(box.y0), tame(box.x1) - tame(box.x0),
                    tame(box.y1) - tame(box.y0));
    cairo_translate(cr, box.x0, box.y0);
    cairo_scale(cr, spread_box_width(box) / cairo_image_surface_get_width(image),
                spread_box_height(box) / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void paint_layer(SpreadPlotter *plotter, const SpreadLayer *layer, const SpreadView *view)
{
    Painter *self = (Painter *)plotter;
    cairo_surface_flush(cairo_get_target(self->cr));
    spread_raster_layer(&self->raster, layer, view, self->origin, self->ratio,
                        plotter->cancellable);
    cairo_surface_mark_dirty(cairo_get_target(self->cr));
}

static void free_painter(SpreadPlotter *plotter)
{
    Painter *self = (Painter *)plotter;
    g_clear_object(&self->layout);
    cairo_destroy(self->cr);
    g_free(self);
}

SpreadPlotter *spread_cairo_plotter_new(cairo_t *cr)
{
    Painter *self = g_new0(Painter, 1);
    self->plotter = (SpreadPlotter){enter, leave, paint_mark, paint_image, .free = free_painter};
    if (cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE &&
        cairo_image_surface_get_data(cairo_get_target(cr)))
        self->plotter.layer = paint_layer;
    self->cr = cairo_reference(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    find_raster(self);
    return &self->plotter;
}
