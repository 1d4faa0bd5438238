/* Sizes and opacities at each zoom. The constants were chosen by eye, on meshes, trees and
 * social networks from fifty nodes to a million. Sizes are in pixels. */
#include "scene/layer.h"

/* Dots have their true size between the first two radii. Smaller ones fade instead of shrinking;
 * larger ones grow sublinearly, so that zooming in separates them. */
#define MIN_RADIUS 0.8
#define TRUE_RADIUS 3.0
#define MAX_RADIUS 8.0
#define MIN_DOT_OPACITY 0.12

/* An isolated line has this opacity. Where k lines overlap, it is divided by (1 + FADING_RATE
 * k)^FADING: with an exponent just under 1, denser regions are darker but never saturate. */
#define LINE_OPACITY 0.85
#define FADING_RATE 3.0
#define FADING 0.88
/* Below this opacity, eight-bit rounding errors dominate the sum of many lines. */
#define MIN_RASTER_OPACITY 0.045

/* Dots smaller than these have no outline and no arrowheads. */
#define MIN_OUTLINED_RADIUS 2.2
#define MIN_ARROWHEAD_RADIUS 1.8

/* The opacity of a matrix entry that is far smaller than a pixel. */
#define MIN_CELL_OPACITY 0.3
/* Cells larger than this are separated by a gap. */
#define MIN_SEPARATED_CELL 6.0

double spread_dot_radius(double dot_diameter, double scale)
{
    double radius = dot_diameter * scale / 2;
    if (radius > TRUE_RADIUS)
        return MIN(sqrt(radius * TRUE_RADIUS), MAX_RADIUS);
    return MAX(radius, MIN_RADIUS);
}

static void set_opacity(SpreadPen *pen, double opacity)
{
    for (int level = 0; level < SPREAD_LINE_DENSITY_LEVELS; level++) {
        pen->opacity[level] = (float)opacity;
        pen->sample_rate[level] = 1;
    }
}

static void set_line_pen(const SpreadLayer *layer, double scale, SpreadPen *pen)
{
    pen->width = layer->pixels > 0 ? layer->pixels : MIN(0.45 + 0.17 * pen->radius, 1.5);
    if (!layer->density_levels)
        return;
    for (int level = 0; level < SPREAD_LINE_DENSITY_LEVELS; level++) {
        double line_per_area = layer->density_unit * exp2((double)level / SPREAD_LEVELS_PER_OCTAVE);
        double depth = line_per_area * pen->width / scale;
        pen->opacity[level] = (float)(LINE_OPACITY / pow(1 + FADING_RATE * depth, FADING));
    }
}

static void set_dot_pen(const SpreadLayer *layer, double scale, SpreadPen *pen)
{
    if (layer->pixels > 0)
        pen->radius = MAX(pen->radius, layer->pixels / 2);
    else
        set_opacity(pen, CLAMP(layer->dot_diameter * scale / 2 / MIN_RADIUS, MIN_DOT_OPACITY, 1));

    if (layer->bold_outline)
        pen->outline = 2;
    else if (layer->outline)
        pen->outline = CLAMP((pen->radius - MIN_OUTLINED_RADIUS) * 0.6, 0, 1);
}

static void set_cell_pen(const SpreadLayer *layer, double scale, SpreadPen *pen)
{
    SpreadPoint size = {layer->cell.x * scale, layer->cell.y * scale};
    double gap =
        layer->coverage > 0 ? CLAMP((size.x - MIN_SEPARATED_CELL) / MIN_SEPARATED_CELL, 0, 1) : 0;
    pen->half_cell =
        (SpreadPoint){MAX(size.x - gap, layer->pixels) / 2, MAX(size.y - gap, layer->pixels) / 2};
    if (layer->coverage > 0 && size.x < layer->pixels) {
        double shrinkage = size.x / layer->pixels;
        double depth = layer->coverage / (shrinkage * shrinkage);
        set_opacity(pen, MAX(MAX(sqrt(shrinkage), MIN_CELL_OPACITY) / (1 + 0.4 * depth),
                             MIN_RASTER_OPACITY));
    }
}

void spread_layer_pen(const SpreadLayer *layer, double scale, SpreadPen *pen)
{
    *pen = (SpreadPen){.padding = layer->padding};
    set_opacity(pen, 1);
    if (layer->dot_diameter > 0)
        pen->radius = spread_dot_radius(layer->dot_diameter, scale);

    if (spread_layer_is_stroked(layer) || layer->display_list)
        set_line_pen(layer, scale, pen);
    else if (layer->kind == SPREAD_LAYER_DOTS)
        set_dot_pen(layer, scale, pen);
    else if (layer->kind == SPREAD_LAYER_CELLS)
        set_cell_pen(layer, scale, pen);
    else if (layer->pixels > 0)
        pen->head = layer->pixels;
    else if (pen->radius >= MIN_ARROWHEAD_RADIUS)
        pen->head = 2.5 + 1.1 * pen->radius;
}

void spread_layer_device_pen(const SpreadLayer *layer, double scale, double ratio, SpreadPen *pen)
{
    spread_layer_pen(layer, scale, pen);
    pen->width *= ratio;
    pen->radius *= ratio;
    pen->padding *= ratio;
    pen->outline *= ratio;
    pen->head *= ratio;
    pen->half_cell = (SpreadPoint){pen->half_cell.x * ratio, pen->half_cell.y * ratio};
    if (!spread_layer_is_stroked(layer))
        return;

    for (int level = 0; level < SPREAD_LINE_DENSITY_LEVELS; level++) {
        double opacity = pen->opacity[level] * MIN(pen->width, 1);
        pen->sample_rate[level] = (float)MIN(opacity / MIN_RASTER_OPACITY, 1);
        pen->opacity[level] = (float)MAX(opacity, MIN_RASTER_OPACITY);
    }
    pen->width = MAX(pen->width, 1);
}

gboolean spread_layer_arrowhead(const SpreadLayer *layer, int i, const SpreadPen *pen,
                                const SpreadViewport *view, SpreadPoint corners[3])
{
    SpreadPoint from = spread_viewport_to_pixel(view, layer->points[layer->ends[i].tail]);
    SpreadPoint to = spread_viewport_to_pixel(view, layer->points[layer->ends[i].head]);
    double length = spread_distance(from, to);
    double setback = spread_pen_radius(pen, layer, layer->ends[i].head);
    if (!(length > 2 * setback + SPREAD_ARROWHEAD_MIN_LINE * pen->head))
        return FALSE;

    SpreadPoint base = spread_lerp(to, from, (setback + pen->head) / length);
    double across = SPREAD_ARROWHEAD_HALF_WIDTH * pen->head / length;
    SpreadPoint side = {(from.y - to.y) * across, (to.x - from.x) * across};
    corners[0] = spread_lerp(to, from, setback / length);
    corners[1] = (SpreadPoint){base.x + side.x, base.y + side.y};
    corners[2] = (SpreadPoint){base.x - side.x, base.y - side.y};
    return TRUE;
}
