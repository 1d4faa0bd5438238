/* The fields of a frame as layers over the graph. */
#include "density/estimate.h"
#include "scene/build/build.h"

#include <glib/gi18n.h>

/* The heat map's scale is logarithmic and fixed, so that frames and panes can be compared. It ends
 * at this multiple of the mean. */
#define MAX_HEAT 32.0
#define HEAT_SHADES 512
/* Counts along the longer side of the field. */
#define HEAT_PIXELS 384
#define GRID_LINES 32
#define GRID_STEPS_PER_CELL 3
#define ARROWS 28
#define MAX_CONSTRAINT_LINES 128
/* A square is overfull above the first utilisation, and has the strongest colour at the second. */
#define OVERFULL 1.005
#define MAX_UTILISATION 2.0

typedef struct {
    int x, y;
} Counts;

/* The numbers of columns and rows, given `along` divisions of the box's longer side. */
static Counts counts_for(SpreadBox box, int along)
{
    double step = spread_box_longer_side(box) / along;
    return (Counts){MAX(1, (int)lround(spread_box_width(box) / step)),
                    MAX(1, (int)lround(spread_box_height(box) / step))};
}

/* `u` and `v` run from 0 to 1 across the box, here and below. */
static SpreadPoint point_in(SpreadBox box, double u, double v)
{
    return (SpreadPoint){box.x0 + u * spread_box_width(box), box.y0 + v * spread_box_height(box)};
}

/* Bilinear interpolation, with the samples at integer coordinates. */
static double interpolate(const SpreadField *field, double x, double y, int channel)
{
    x = CLAMP(x, 0, field->width - 1);
    y = CLAMP(y, 0, field->height - 1);
    int x0 = (int)x, y0 = (int)y;
    gsize right = x0 + 1 < field->width ? field->channels : 0;
    gsize up = y0 + 1 < field->height ? (gsize)field->width * field->channels : 0;
    const float *v = field->values + ((gsize)y0 * field->width + x0) * field->channels + channel;
    double low = v[0] + (x - x0) * (v[right] - v[0]);
    double high = v[up] + (x - x0) * (v[up + right] - v[up]);
    double value = low + (y - y0) * (high - low);
    return isfinite(value) ? value : 0;
}

static SpreadPoint warped(const SpreadField *warp, double u, double v)
{
    SpreadPoint p = point_in(warp->box, u, v);
    double x = u * (warp->width - 1), y = v * (warp->height - 1);
    return (SpreadPoint){p.x + interpolate(warp, x, y, 0), p.y + interpolate(warp, x, y, 1)};
}

static double heat_fraction(double density)
{
    return log1pf((float)CLAMP(density, 0, MAX_HEAT)) / log1p(MAX_HEAT);
}

static cairo_surface_t *paint_heat(const SpreadField *field, const SpreadRamp *ramp)
{
    guint32 shades[HEAT_SHADES + 1];
    for (int k = 0; k <= HEAT_SHADES; k++) {
        guint32 colour = spread_ramp_at(ramp, (double)k / HEAT_SHADES);
        guint32 scaled = spread_colour_mix(0, colour, spread_colour_channel(colour, 3));
        shades[k] = scaled >> 8 | colour << 24;
    }

    Counts size =
        counts_for(field->box, CLAMP(MAX(field->width, field->height), HEAT_PIXELS, 1024));
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.x, size.y);
    guint32 *pixel = (guint32 *)cairo_image_surface_get_data(image);
    for (int y = size.y - 1; y >= 0; y--) {
        for (int x = 0; x < size.x; x++) {
            double u = (x + 0.5) / size.x, v = (y + 0.5) / size.y;
            double density = interpolate(field, u * field->width - 0.5, v * field->height - 0.5, 0);
            *pixel++ = shades[(int)(heat_fraction(density) * HEAT_SHADES)];
        }
    }
    cairo_surface_mark_dirty(image);
    return image;
}

static void add_heat(SpreadScene *scene, const SpreadField *field, const char *title)
{
    cairo_surface_t *image = paint_heat(field, &scene->palette->heat);
    spread_layer_stack_add(scene->overlays,
                           (SpreadLayer){SPREAD_LAYER_IMAGE, .image = image, .box = field->box});
    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_RAMP, title);
    key->ramp = &scene->palette->heat;
    spread_key_add(key, g_strdup("0"), 0, 0);
    spread_key_add(key, g_strdup(_("mean")), 0, heat_fraction(1));
    spread_key_add(key, g_strdup("4×"), 0, heat_fraction(4));
    spread_key_add(key, g_strdup("12×"), 0, heat_fraction(12));
    spread_key_add(key, g_strdup_printf("%.0f×", MAX_HEAT), 0, 1);
}

static void add_line(SpreadPaths *lines, SpreadPoint from, SpreadPoint to)
{
    spread_paths_add(lines, (SpreadPoint[]){from, to}, 2, 1);
}

/* `head` is the length of arrowheads in pixels, or 0. */
static void add_lines(SpreadScene *scene, SpreadPaths lines, guint32 colour, double width,
                      double head)
{
    SpreadLayer layer = {SPREAD_LAYER_LINES, .colour = colour, .pixels = width};
    layer = spread_layer_stack_add_paths(scene->overlays, layer, lines);
    if (layer.n > 0)
        scene->full_bounds =
            spread_box_union(scene->full_bounds, spread_box_of(layer.points, layer.n_points));

    layer.kind = SPREAD_LAYER_ARROWHEADS;
    layer.pixels = head;
    if (head > 0)
        spread_layer_stack_add(scene->overlays, layer);
}

static void add_warp_grid(SpreadScene *scene, const SpreadField *warp)
{
    Counts cells = counts_for(warp->box, GRID_LINES);
    SpreadPaths lines = spread_paths_new();
    SpreadPoint points[GRID_LINES * GRID_STEPS_PER_CELL + 1];
    for (int x = 0, steps = cells.y * GRID_STEPS_PER_CELL; x <= cells.x; x++) {
        for (int k = 0; k <= steps; k++)
            points[k] = warped(warp, (double)x / cells.x, (double)k / steps);
        spread_paths_add(&lines, points, steps + 1, 1);
    }
    for (int y = 0, steps = cells.x * GRID_STEPS_PER_CELL; y <= cells.y; y++) {
        for (int k = 0; k <= steps; k++)
            points[k] = warped(warp, (double)k / steps, (double)y / cells.y);
        spread_paths_add(&lines, points, steps + 1, 1);
    }
    add_lines(scene, lines, spread_colour_faded(scene->palette->warp, 0.62), 1, 0);
}

static void add_warp_arrows(SpreadScene *scene, const SpreadField *warp)
{
    Counts count = counts_for(warp->box, ARROWS);
    SpreadPaths lines = spread_paths_new();
    for (int y = 0; y < count.y; y++) {
        for (int x = 0; x < count.x; x++) {
            double u = (x + 0.5) / count.x, v = (y + 0.5) / count.y;
            add_line(&lines, point_in(warp->box, u, v), warped(warp, u, v));
        }
    }
    add_lines(scene, lines, spread_colour_faded(scene->palette->warp, 0.85), 1.1, 6);
}

static void add_rays(SpreadScene *scene, const SpreadField *rays)
{
    Counts count = counts_for(rays->box, ARROWS * 3 / 2);
    double half_length = 0.4 * spread_box_width(rays->box) / count.x;
    SpreadPaths lines = spread_paths_new();
    for (int y = 0; y < count.y; y++) {
        for (int x = 0; x < count.x; x++) {
            /* Neighbouring cells may point opposite ways, so directions are not interpolated. */
            double u = (x + 0.5) / count.x, v = (y + 0.5) / count.y;
            double column = floor(u * rays->width), row = floor(v * rays->height);
            SpreadPoint d = {half_length * interpolate(rays, column, row, 0),
                             half_length * interpolate(rays, column, row, 1)};
            SpreadPoint p = point_in(rays->box, u, v);
            if (d.x != 0 || d.y != 0)
                add_line(&lines, (SpreadPoint){p.x - d.x, p.y - d.y},
                         (SpreadPoint){p.x + d.x, p.y + d.y});
        }
    }
    add_lines(scene, lines, scene->palette->rays, 1.1, 5);
}

static void add_overfull_squares(SpreadScene *scene, const SpreadField *field)
{
    int n = field->width * field->height;
    SpreadPoint *centres = spread_layer_stack_array(scene->overlays, SpreadPoint, n);
    guint32 *colours = spread_layer_stack_array(scene->overlays, guint32, n);
    SpreadLayer layer = {
        .kind = SPREAD_LAYER_CELLS,
        .points = centres,
        .colours = colours,
        .cell = {spread_box_width(field->box) / field->width,
                 spread_box_height(field->box) / field->height},
    };
    for (int y = 0; y < field->height; y++) {
        for (int x = 0; x < field->width; x++) {
            double utilisation = field->values[y * field->width + x];
            if (!(utilisation > OVERFULL))
                continue;
            centres[layer.n] =
                point_in(field->box, (x + 0.5) / field->width, (y + 0.5) / field->height);
            colours[layer.n++] = spread_ramp_at(&scene->palette->overfull,
                                                (utilisation - 1) / (MAX_UTILISATION - 1));
        }
    }
    spread_layer_stack_add(scene->overlays, layer);

    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_RAMP, _("Overfull squares"));
    key->ramp = &scene->palette->overfull;
    spread_key_add(key, g_strdup(_("full")), 0, 0);
    spread_key_add(key, g_strdup(_("twice as full")), 0, 1);
}

static void add_constraints(SpreadScene *scene, const SpreadField *field)
{
    add_overfull_squares(scene, field);
    int stride = (MAX(field->width, field->height) - 1) / MAX_CONSTRAINT_LINES + 1;
    SpreadPaths lines = spread_paths_new();
    for (int x = 0; x < field->width + stride; x += stride)
        add_line(&lines, point_in(field->box, MIN((double)x / field->width, 1), 0),
                 point_in(field->box, MIN((double)x / field->width, 1), 1));
    for (int y = 0; y < field->height + stride; y += stride)
        add_line(&lines, point_in(field->box, 0, MIN((double)y / field->height, 1)),
                 point_in(field->box, 1, MIN((double)y / field->height, 1)));
    add_lines(scene, lines, spread_colour_faded(scene->palette->faint_text, 0.4), 0.8, 0);
}

static gboolean is_drawable(const SpreadField *field)
{
    return field && field->width > 0 && field->height > 0 && spread_box_width(field->box) > 0 &&
           spread_box_height(field->box) > 0 && isfinite(spread_box_longer_side(field->box));
}

/* The frame's field, if it is drawable and its overlay is switched on. */
static const SpreadField *field_for(const SpreadScene *scene, SpreadOverlays overlay)
{
    const SpreadOverlayInfo *info = spread_overlays();
    while (info->overlay != overlay)
        info++;
    const SpreadField *field = scene->frame->fields[info->field];
    return scene->options.overlays & overlay && is_drawable(field) ? field : NULL;
}

/* Heat maps would hide each other, so only the one from the latest stage is shown. */
static void add_one_heat_map(SpreadScene *scene)
{
    const SpreadField *edges = field_for(scene, SPREAD_OVERLAY_EDGE_DENSITY);
    const SpreadField *target = field_for(scene, SPREAD_OVERLAY_TARGET);
    const SpreadField *smoothed = field_for(scene, SPREAD_OVERLAY_SMOOTHED);
    const SpreadField *density = field_for(scene, SPREAD_OVERLAY_DENSITY);
    g_autoptr(SpreadField) computed = NULL;
    if (edges) {
        add_heat(scene, edges, _("Edge density"));
    } else if (target) {
        add_heat(scene, target, _("Target density"));
    } else if (smoothed) {
        add_heat(scene, smoothed, _("Smoothed density"));
    } else if (scene->options.overlays & SPREAD_OVERLAY_DENSITY) {
        if (!density && spread_scene_graph(scene)->n_nodes > 0)
            density = computed = spread_drawing_density(scene->frame->drawing);
        if (is_drawable(density))
            add_heat(scene, density, _("Density"));
    }
}

void spread_scene_add_overlays(SpreadScene *scene)
{
    const SpreadField *field;
    add_one_heat_map(scene);
    if ((field = field_for(scene, SPREAD_OVERLAY_CONSTRAINTS)))
        add_constraints(scene, field);
    if ((field = field_for(scene, SPREAD_OVERLAY_WARP)))
        add_warp_grid(scene, field);
    if ((field = field_for(scene, SPREAD_OVERLAY_ARROWS)))
        add_warp_arrows(scene, field);
    if ((field = field_for(scene, SPREAD_OVERLAY_RAYS)))
        add_rays(scene, field);
    if (!spread_box_is_empty(scene->frame->focus))
        spread_layer_stack_add_outline(scene->overlays, scene->frame->focus, scene->palette->accent,
                                       1.5);
}
