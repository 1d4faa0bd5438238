#include "render/raster.h"

#include "core/parallel.h"
#include "geometry/spline.h"

/* A curve is drawn as a line once it deviates from its chord by less than this, in pixels. */
#define FLATNESS 0.08
#define MAX_SUBDIVISIONS 24
/* Layers with fewer items are drawn on one thread. */
#define PARALLEL_ITEMS 20000
#define CANCEL_CHECK_INTERVAL 16384

/* A colour's four bytes, each in 16 bits of one word, so that one product scales them all. */
#define LANES G_GUINT64_CONSTANT(0x00ff00ff00ff00ff)
#define HALVES G_GUINT64_CONSTANT(0x0080008000800080)

typedef struct {
    guint64 lanes;
    float alpha; /* from 0 to 256 */
} Paint;

static inline guint64 to_lanes(guint32 pixel)
{
    return (pixel | (guint64)pixel << 24) & LANES;
}

static inline Paint paint_of(guint32 colour, float opacity)
{
    return (Paint){to_lanes(colour >> 8 | 0xff000000),
                   (float)(colour & 0xff) * opacity * (256.0F / 255)};
}

static inline float unit_clamp(float x)
{
    x = x > 0 ? x : 0;
    return x < 1 ? x : 1;
}

static inline void blend(guint32 *pixel, Paint paint, float coverage)
{
    guint64 weight = ((guint32)(int)(2 * paint.alpha * coverage) + 1) >> 1;
    guint64 mixed =
        (paint.lanes * weight + to_lanes(*pixel) * (256 - weight) + HALVES) >> 8 & LANES;
    *pixel = (guint32)(mixed | mixed >> 24);
}

/* floor(x), clamped to low … high. */
static inline int clamped_floor(double x, int low, int high)
{
    return x > low ? (int)MIN(x, high) : low;
}

/* The part of the raster that a box touches. */
static inline SpreadRaster clip_to(const SpreadRaster *raster, SpreadBox box)
{
    return (SpreadRaster){raster->pixels,
                          raster->stride,
                          clamped_floor(box.x0, raster->x0, raster->x1),
                          clamped_floor(box.y0, raster->y0, raster->y1),
                          clamped_floor(box.x1 + 1, raster->x0, raster->x1),
                          clamped_floor(box.y1 + 1, raster->y0, raster->y1)};
}

static inline gboolean misses(const SpreadRaster *raster, SpreadBox box, double margin)
{
    return !(box.y1 + margin >= raster->y0 && box.y0 - margin <= raster->y1 &&
             box.x1 + margin >= raster->x0 && box.x0 - margin <= raster->x1);
}

/* Steps along the major axis, u, and covers the few pixels across it, in v. A line that is
 * `joined` to others covers whole steps, so that no seam shows. */
static inline void draw_line(const SpreadRaster *raster, SpreadPoint a, SpreadPoint b, double width,
                             Paint paint, gboolean joined)
{
    gboolean steep = fabs(b.y - a.y) > fabs(b.x - a.x);
    if (steep) {
        a = (SpreadPoint){a.y, a.x};
        b = (SpreadPoint){b.y, b.x};
    }
    SpreadPoint from = a.x < b.x ? a : b, to = a.x < b.x ? b : a;
    if (!(to.x > from.x))
        return;
    int u0 = steep ? raster->y0 : raster->x0, u1 = steep ? raster->y1 : raster->x1;
    int v0 = steep ? raster->x0 : raster->y0, v1 = steep ? raster->x1 : raster->y1;
    gsize u_step = steep ? raster->stride : 1, v_step = steep ? 1 : raster->stride;

    double slope = (to.y - from.y) / (to.x - from.x);
    double half = width / 2 * sqrt(1 + slope * slope);
    double first = joined ? from.x + 0.5 : from.x, last = joined ? to.x + 0.5 : to.x + 1;
    if (fabs(slope) > 1e-9) {
        double enters = from.x + (v0 - half - 1 - from.y) / slope;
        double leaves = from.x + (v1 + half + 1 - from.y) / slope;
        first = MAX(first, MIN(enters, leaves) - 1);
        last = MIN(last, MAX(enters, leaves) + 2);
    }

    int end = clamped_floor(last, u0, u1);
    for (int u = clamped_floor(first, u0, u1); u < end; u++) {
        double v = from.y + (u + 0.5 - from.x) * slope;
        double low = v - half, high = v + half;
        float along = joined ? 1 : (float)(MIN(u + 1, to.x) - MAX(u, from.x));
        guint32 *line = raster->pixels + u * u_step;
        int stop = clamped_floor(high + 1, v0, v1);
        for (int k = clamped_floor(low, v0, v1); k < stop; k++)
            blend(line + k * v_step, paint,
                  along * unit_clamp((float)(MIN(k + 1, high) - MAX(k, low))));
    }
}

/* `depth` is positive for a part of a longer curve. */
static void draw_curve(const SpreadRaster *raster, const SpreadPoint p[4], double width,
                       Paint paint, int depth)
{
    if (misses(raster, spread_box_of(p, 4), width + 1))
        return;
    SpreadPoint chord = {p[3].x - p[0].x, p[3].y - p[0].y};
    double length = spread_distance(p[0], p[3]);
    double deviation = MAX(fabs((p[1].x - p[0].x) * chord.y - (p[1].y - p[0].y) * chord.x),
                           fabs((p[2].x - p[0].x) * chord.y - (p[2].y - p[0].y) * chord.x));
    double handles = MAX(spread_distance(p[0], p[1]), spread_distance(p[2], p[3]));
    if (depth == MAX_SUBDIVISIONS ||
        (deviation <= FLATNESS * length && handles <= length + FLATNESS)) {
        draw_line(raster, p[0], p[3], width, paint, depth > 0);
        return;
    }

    SpreadPoint halves[7];
    spread_bezier_split(p, 0.5, halves);
    draw_curve(raster, halves, width, paint, depth + 1);
    draw_curve(raster, halves + 3, width, paint, depth + 1);
}

void spread_raster_curve(const SpreadRaster *raster, const SpreadPoint path[4], double width,
                         guint32 colour)
{
    draw_curve(raster, path, MAX(width, 1), paint_of(colour, (float)MIN(width, 1)), 0);
}

static inline void draw_dot(const SpreadRaster *raster, SpreadPoint centre, double radius,
                            Paint paint, double outline_width, Paint outline)
{
    double margin = radius + outline_width + 0.5;
    SpreadRaster clip = clip_to(raster, spread_box_padded(spread_box_of(&centre, 1), margin - 0.5));
    for (int y = clip.y0; y < clip.y1; y++) {
        for (int x = clip.x0; x < clip.x1; x++) {
            double distance = spread_distance(centre, (SpreadPoint){x + 0.5, y + 0.5});
            float inside = unit_clamp((float)(radius + 0.5 - distance));
            guint32 *pixel = clip.pixels + y * clip.stride + x;
            blend(pixel, paint, inside);
            if (outline_width > 0)
                blend(pixel, outline, unit_clamp((float)(margin - distance)) - inside);
        }
    }
}

static inline void draw_cell(const SpreadRaster *raster, SpreadBox box, Paint paint)
{
    SpreadRaster clip = clip_to(raster, box);
    for (int y = clip.y0; y < clip.y1; y++) {
        float height = unit_clamp((float)(MIN(y + 1, box.y1) - MAX(y, box.y0)));
        for (int x = clip.x0; x < clip.x1; x++)
            blend(clip.pixels + y * clip.stride + x, paint,
                  height * unit_clamp((float)(MIN(x + 1, box.x1) - MAX(x, box.x0))));
    }
}

/* The corners have the winding order of spread_layer_arrowhead(). */
static void draw_triangle(const SpreadRaster *raster, const SpreadPoint corners[3], Paint paint)
{
    SpreadRaster clip = clip_to(raster, spread_box_of(corners, 3));
    SpreadPoint inward[3];
    for (int k = 0; k < 3; k++) {
        SpreadPoint a = corners[k], b = corners[(k + 1) % 3];
        double length = spread_distance(a, b);
        inward[k] = (SpreadPoint){(a.y - b.y) / length, (b.x - a.x) / length};
    }
    for (int y = clip.y0; y < clip.y1; y++) {
        for (int x = clip.x0; x < clip.x1; x++) {
            float coverage = 1;
            for (int k = 0; k < 3; k++)
                coverage *= unit_clamp((float)(0.5 + (x + 0.5 - corners[k].x) * inward[k].x +
                                               (y + 0.5 - corners[k].y) * inward[k].y));
            blend(clip.pixels + y * clip.stride + x, paint, coverage);
        }
    }
}

static inline void draw_stroke(const SpreadRaster *raster, const SpreadLayer *layer,
                               const SpreadPen *pen, const SpreadViewport *view, int i)
{
    int level = spread_layer_density_level(layer, i);
    if (spread_item_hash(i) >= pen->sample_rate[level])
        return;
    Paint paint = paint_of(spread_layer_colour(layer, i), pen->opacity[level]);
    for (int piece = 0, n_pieces = spread_layer_n_pieces(layer, i); piece < n_pieces; piece++) {
        SpreadPoint path[4];
        int n_points = spread_layer_path(layer, i, piece, path);
        for (int k = 0; k < n_points; k++)
            path[k] = spread_viewport_to_pixel(view, path[k]);
        if (n_points == 4)
            draw_curve(raster, path, pen->width, paint, n_pieces > 1);
        else if (!misses(raster, spread_box_of(path, 2), pen->width + 1))
            draw_line(raster, path[0], path[1], pen->width, paint, FALSE);
    }
}

SPREAD_VECTORISED
static void draw_items(const SpreadRaster *raster, const SpreadLayer *layer, const SpreadPen *pen,
                       const SpreadViewport *view, int first, int end)
{
    Paint outline = paint_of(layer->outline, 1);
    SpreadPoint cell = {2 * pen->half_cell.x, 2 * pen->half_cell.y};
    for (int i = first; i < end; i++) {
        if (spread_layer_is_stroked(layer)) {
            draw_stroke(raster, layer, pen, view, i);
            continue;
        }
        Paint paint = paint_of(spread_layer_colour(layer, i), pen->opacity[0]);
        SpreadPoint corners[3];
        if (layer->kind == SPREAD_LAYER_DOTS)
            draw_dot(raster, spread_viewport_to_pixel(view, layer->points[i]),
                     spread_pen_radius(pen, layer, i), paint, pen->outline, outline);
        else if (layer->kind == SPREAD_LAYER_CELLS)
            draw_cell(raster,
                      spread_box_around(spread_viewport_to_pixel(view, layer->points[i]), cell),
                      paint);
        else if (spread_layer_arrowhead(layer, i, pen, view, corners))
            draw_triangle(raster, corners, paint);
    }
}

void spread_raster_layer(const SpreadRaster *raster, const SpreadLayer *layer,
                         const SpreadViewport *view, SpreadPoint origin, double ratio,
                         GCancellable *cancellable)
{
    SpreadPen pen;
    spread_layer_device_pen(layer, view->scale, ratio, &pen);
    if (layer->kind == SPREAD_LAYER_ARROWHEADS && pen.head == 0)
        return;
    SpreadViewport device = {view->centre, view->scale * ratio, view->width * ratio + 2 * origin.x,
                             view->height * ratio + 2 * origin.y};

    /* Each band of rows visits every item, so there is one band per thread. */
    int n_bands = layer->n < PARALLEL_ITEMS ? 1 : omp_get_max_threads();
    gint64 rows = raster->y1 - raster->y0;
#pragma omp parallel for schedule(static) if (n_bands > 1)
    for (int k = 0; k < n_bands; k++) {
        SpreadRaster band = *raster;
        band.y0 = raster->y0 + (int)(rows * k / n_bands);
        band.y1 = raster->y0 + (int)(rows * (k + 1) / n_bands);
        for (int i = 0; i < layer->n && !g_cancellable_is_cancelled(cancellable);
             i += CANCEL_CHECK_INTERVAL)
            draw_items(&band, layer, &pen, &device, i, MIN(i + CANCEL_CHECK_INTERVAL, layer->n));
    }
}
