/* The fields of a frame as layers over the graph. */
#include "scene/build/build.h"
#include "unclutter/density.h"

#include <glib/gi18n.h>

/* The heat map's scale is logarithmic and fixed, so that frames and panes can be compared. It ends
 * at this multiple of the mean. */
#define HOTTEST 32.0
#define HEAT_SHADES 512
/* Each along the longer side of the field. */
#define HEAT_PIXELS 384
#define GRID_LINES 32
#define GRID_STEPS_A_CELL 3
#define ARROWS 28
#define MAX_CONSTRAINT_LINES 128
/* A square counts as overfull above the first share, and has the strongest colour at the second. */
#define FULL 1.005
#define FULLEST 2.0

typedef struct {
    int x, y;
} Counts;

/* How many of something fit across and up the box, given `along` for its longer side. */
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

/* Interpolates at (x, y), where the values lie at whole numbers. */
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

static double cell_value(const SpreadField *field, double u, double v, int channel)
{
    return interpolate(field, u * field->width - 0.5, v * field->height - 0.5, channel);
}

static SpreadPoint warped(const SpreadField *warp, double u, double v)
{
    SpreadPoint p = point_in(warp->box, u, v);
    double x = u * (warp->width - 1), y = v * (warp->height - 1);
    return (SpreadPoint){p.x + interpolate(warp, x, y, 0), p.y + interpolate(warp, x, y, 1)};
}

static double heat_share(double density)
{
    return log1pf((float)CLAMP(density, 0, HOTTEST)) / log1p(HOTTEST);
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
            double density = cell_value(field, (x + 0.5) / size.x, (y + 0.5) / size.y, 0);
            *pixel++ = shades[(int)(heat_share(density) * HEAT_SHADES)];
        }
    }
    cairo_surface_mark_dirty(image);
    return image;
}

static void add_heat(SpreadScene *scene, const SpreadField *field, const char *title)
{
    spread_stack_add(scene->overlays, (SpreadLayer){
                                          .kind = SPREAD_LAYER_IMAGE,
                                          .n = 1,
                                          .image = paint_heat(field, &scene->palette->heat),
                                          .box = field->box,
                                      });
    SpreadKey *key = spread_scene_add_key(scene, SPREAD_KEY_RAMP, title);
    key->ramp = &scene->palette->heat;
    spread_key_add(key, g_strdup("0"), 0, 0);
    spread_key_add(key, g_strdup(_("mean")), 0, heat_share(1));
    spread_key_add(key, g_strdup("4×"), 0, heat_share(4));
    spread_key_add(key, g_strdup("12×"), 0, heat_share(12));
    spread_key_add(key, g_strdup_printf("%.0f×", HOTTEST), 0, 1);
}

/* Lines as they are gathered. */
typedef struct {
    GArray *points, *ends;
} Lines;

static Lines lines_new(void)
{
    return (Lines){g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
                   g_array_new(FALSE, FALSE, sizeof(SpreadEdge))};
}

static void move_to(Lines *lines, SpreadPoint p)
{
    g_array_append_val(lines->points, p);
}

static void line_to(Lines *lines, SpreadPoint p)
{
    SpreadEdge ends = {(int)lines->points->len - 1, (int)lines->points->len};
    g_array_append_val(lines->ends, ends);
    move_to(lines, p);
}

/* `head` is the length of arrowheads in pixels, or 0. */
static void add_lines(SpreadScene *scene, Lines lines, guint32 colour, double width, double head)
{
    SpreadLayer layer = {.kind = SPREAD_LAYER_LINES,
                         .n = (int)lines.ends->len,
                         .n_points = (int)lines.points->len,
                         .colour = colour,
                         .pixels = width};
    layer.points = spread_stack_keep(scene->overlays, g_array_free(lines.points, FALSE));
    layer.ends = spread_stack_keep(scene->overlays, g_array_free(lines.ends, FALSE));
    spread_stack_add(scene->overlays, layer);
    if (layer.n > 0)
        scene->full_bounds =
            spread_box_union(scene->full_bounds, spread_box_of(layer.points, layer.n_points));

    layer.kind = SPREAD_LAYER_HEADS;
    layer.pixels = head;
    if (head > 0)
        spread_stack_add(scene->overlays, layer);
}

static void add_warp_grid(SpreadScene *scene, const SpreadField *warp)
{
    Counts cells = counts_for(warp->box, GRID_LINES);
    Lines lines = lines_new();
    for (int x = 0, steps = cells.y * GRID_STEPS_A_CELL; x <= cells.x; x++)
        for (int k = 0; k <= steps; k++)
            (k ? line_to : move_to)(&lines, warped(warp, (double)x / cells.x, (double)k / steps));
    for (int y = 0, steps = cells.x * GRID_STEPS_A_CELL; y <= cells.y; y++)
        for (int k = 0; k <= steps; k++)
            (k ? line_to : move_to)(&lines, warped(warp, (double)k / steps, (double)y / cells.y));
    add_lines(scene, lines, spread_colour_faded(scene->palette->warp, 0.62), 1, 0);
}

static void add_warp_arrows(SpreadScene *scene, const SpreadField *warp)
{
    Counts count = counts_for(warp->box, ARROWS);
    Lines lines = lines_new();
    for (int y = 0; y < count.y; y++) {
        for (int x = 0; x < count.x; x++) {
            double u = (x + 0.5) / count.x, v = (y + 0.5) / count.y;
            move_to(&lines, point_in(warp->box, u, v));
            line_to(&lines, warped(warp, u, v));
        }
    }
    add_lines(scene, lines, spread_colour_faded(scene->palette->warp, 0.85), 1.1, 6);
}

static void add_rays(SpreadScene *scene, const SpreadField *rays)
{
    Counts count = counts_for(rays->box, ARROWS * 3 / 2);
    double reach = 0.4 * spread_box_width(rays->box) / count.x;
    Lines lines = lines_new();
    for (int y = 0; y < count.y; y++) {
        for (int x = 0; x < count.x; x++) {
            /* Neighbouring cells may point opposite ways, so directions are not interpolated. */
            double u = (x + 0.5) / count.x, v = (y + 0.5) / count.y;
            double column = floor(u * rays->width), row = floor(v * rays->height);
            SpreadPoint d = {reach * interpolate(rays, column, row, 0),
                             reach * interpolate(rays, column, row, 1)};
            SpreadPoint p = point_in(rays->box, u, v);
            if (d.x == 0 && d.y == 0)
                continue;
            move_to(&lines, (SpreadPoint){p.x - d.x, p.y - d.y});
            line_to(&lines, (SpreadPoint){p.x + d.x, p.y + d.y});
        }
    }
    add_lines(scene, lines, scene->palette->rays, 1.1, 5);
}

static void add_overfull_squares(SpreadScene *scene, const SpreadField *field)
{
    int n = field->width * field->height;
    SpreadPoint *centres = spread_stack_array(scene->overlays, SpreadPoint, n);
    guint32 *colours = spread_stack_array(scene->overlays, guint32, n);
    SpreadLayer layer = {
        .kind = SPREAD_LAYER_CELLS,
        .points = centres,
        .colours = colours,
        .cell = {spread_box_width(field->box) / field->width,
                 spread_box_height(field->box) / field->height},
    };
    for (int y = 0; y < field->height; y++) {
        for (int x = 0; x < field->width; x++) {
            double share = field->values[y * field->width + x];
            if (!(share > FULL))
                continue;
            centres[layer.n] =
                point_in(field->box, (x + 0.5) / field->width, (y + 0.5) / field->height);
            colours[layer.n++] =
                spread_ramp_at(&scene->palette->overfull, (share - 1) / (FULLEST - 1));
        }
    }
    spread_stack_add(scene->overlays, layer);

    SpreadKey *key = spread_scene_add_key(scene, SPREAD_KEY_RAMP, _("Overfull squares"));
    key->ramp = &scene->palette->overfull;
    spread_key_add(key, g_strdup(_("full")), 0, 0);
    spread_key_add(key, g_strdup(_("twice as full")), 0, 1);
}

static void add_constraints(SpreadScene *scene, const SpreadField *field)
{
    add_overfull_squares(scene, field);
    int stride = (MAX(field->width, field->height) - 1) / MAX_CONSTRAINT_LINES + 1;
    Lines lines = lines_new();
    for (int x = 0; x < field->width + stride; x += stride) {
        move_to(&lines, point_in(field->box, MIN((double)x / field->width, 1), 0));
        line_to(&lines, point_in(field->box, MIN((double)x / field->width, 1), 1));
    }
    for (int y = 0; y < field->height + stride; y += stride) {
        move_to(&lines, point_in(field->box, 0, MIN((double)y / field->height, 1)));
        line_to(&lines, point_in(field->box, 1, MIN((double)y / field->height, 1)));
    }
    add_lines(scene, lines, spread_colour_faded(scene->palette->faint_text, 0.4), 0.8, 0);
}

static gboolean is_drawable(const SpreadField *field)
{
    return field && field->width > 0 && field->height > 0 && spread_box_width(field->box) > 0 &&
           spread_box_height(field->box) > 0 && isfinite(spread_box_longer_side(field->box));
}

/* The frame's field for an overlay that is switched on, else NULL. */
static const SpreadField *field_for(const SpreadScene *scene, SpreadOverlays overlay)
{
    const SpreadOverlayInfo *info = spread_overlays();
    while (info->overlay != overlay)
        info++;
    const SpreadField *field = scene->frame->fields[info->field];
    return scene->style.overlays & overlay && is_drawable(field) ? field : NULL;
}

/* Heat maps would hide each other, so only the one from the latest stage is shown. */
static void add_one_heat_map(SpreadScene *scene)
{
    const SpreadField *target = field_for(scene, SPREAD_OVERLAY_TARGET);
    const SpreadField *smoothed = field_for(scene, SPREAD_OVERLAY_SMOOTHED);
    const SpreadField *density = field_for(scene, SPREAD_OVERLAY_DENSITY);
    g_autoptr(SpreadField) computed = NULL;
    if (target) {
        add_heat(scene, target, _("Target density"));
    } else if (smoothed) {
        add_heat(scene, smoothed, _("Smoothed density"));
    } else if (scene->style.overlays & SPREAD_OVERLAY_DENSITY) {
        if (!density && spread_scene_graph(scene)->n_nodes > 0)
            density = computed = spread_density_of(scene->frame->drawing);
        if (is_drawable(density))
            add_heat(scene, density, _("Density"));
    }
}

void spread_scene_add_overlays(SpreadScene *scene)
{
    static const struct {
        SpreadOverlays overlay;
        void (*add)(SpreadScene *scene, const SpreadField *field);
    } steps[] = {
        {SPREAD_OVERLAY_CONSTRAINTS, add_constraints},
        {SPREAD_OVERLAY_WARP, add_warp_grid},
        {SPREAD_OVERLAY_ARROWS, add_warp_arrows},
        {SPREAD_OVERLAY_RAYS, add_rays},
    };
    add_one_heat_map(scene);
    for (gsize k = 0; k < G_N_ELEMENTS(steps); k++) {
        const SpreadField *field = field_for(scene, steps[k].overlay);
        if (field)
            steps[k].add(scene, field);
    }
    if (!spread_box_is_empty(scene->frame->focus))
        spread_stack_add_outline(scene->overlays, scene->frame->focus, scene->palette->accent, 1.5);
}
