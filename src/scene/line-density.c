/* The density of lines around each line. No single opacity suits both a dense cluster and an
 * isolated edge, so each line gets one from its surroundings: points sampled along the lines are
 * accumulated in a coarse histogram, which is blurred and then averaged along each line. O(n), with
 * a bounded number of samples per line. */
#include "scene/layer.h"

#define MAX_CELLS 192
/* The approximate limit on samples in each pass. A long line still gets two. */
#define SAMPLE_BUDGET 600000
#define MAX_SAMPLES 24

typedef struct {
    SpreadBox bounds;
    double cell;
    int side; /* with a border of two cells all round */
    int samples;
    float *length;
} Histogram;

static double path_length(const SpreadPoint *path, int n_points)
{
    double chord = spread_distance(path[0], path[n_points - 1]);
    if (n_points == 2)
        return chord;
    return (chord + spread_distance(path[0], path[1]) + spread_distance(path[1], path[2]) +
            spread_distance(path[2], path[3])) /
           2;
}

/* Also finds the length of its longest piece. */
static double item_length(const SpreadLayer *layer, int i, double *longest)
{
    double sum = 0;
    for (int piece = 0; piece < spread_layer_n_pieces(layer, i); piece++) {
        SpreadPoint path[4];
        double length = path_length(path, spread_layer_path(layer, i, piece, path));
        *longest = MAX(*longest, length);
        sum += length;
    }
    return sum;
}

/* `t` runs from 0 to 1 over all the item's pieces. */
static SpreadPoint item_at(const SpreadLayer *layer, int i, double t)
{
    int n_pieces = spread_layer_n_pieces(layer, i), piece = MIN((int)(t * n_pieces), n_pieces - 1);
    SpreadPoint path[4];
    return spread_layer_path(layer, i, piece, path) == 2
               ? spread_lerp(path[0], path[1], t)
               : spread_bezier_at(path, t * n_pieces - piece);
}

static int count_samples(const Histogram *histogram, double length)
{
    return 1 + (int)MIN(length / histogram->cell, histogram->samples - 1);
}

static SpreadPoint to_cells(const Histogram *histogram, SpreadPoint p)
{
    double x = (p.x - histogram->bounds.x0) / histogram->cell + 2;
    double y = (p.y - histogram->bounds.y0) / histogram->cell + 2;
    return (SpreadPoint){x > 1 ? MIN(x, histogram->side - 2) : 1,
                         y > 1 ? MIN(y, histogram->side - 2) : 1};
}

static void accumulate_lines(Histogram *histogram, SpreadLayer *layer)
{
    for (int i = 0; i < layer->n; i++) {
        double length = item_length(layer, i, &layer->longest);
        layer->total_length += length;
        layer->max_pieces = MAX(layer->max_pieces, spread_layer_n_pieces(layer, i));

        int samples = count_samples(histogram, length);
        for (int k = 0; k < samples; k++) {
            double t = (k + (double)spread_item_hash(i)) / samples;
            SpreadPoint p = to_cells(histogram, item_at(layer, i, t));
            histogram->length[(int)p.y * histogram->side + (int)p.x] +=
                (float)(length / histogram->cell / samples);
        }
    }
}

static void blur(Histogram *histogram, int along, int across)
{
    for (int line = 0; line < histogram->side; line++) {
        float *value = histogram->length + line * across;
        float before = 0;
        for (int k = 0; k + 1 < histogram->side; k++, value += along) {
            float here = *value;
            *value = (before + 2 * here + value[along]) / 4;
            before = here;
        }
    }
}

static double interpolate(const Histogram *histogram, SpreadPoint position)
{
    SpreadPoint p = to_cells(histogram, position);
    int x = (int)(p.x - 0.5), y = (int)(p.y - 0.5);
    double u = p.x - 0.5 - x, v = p.y - 0.5 - y;
    const float *low = histogram->length + y * histogram->side + x, *high = low + histogram->side;
    return (1 - v) * (low[0] + u * (low[1] - low[0])) + v * (high[0] + u * (high[1] - high[0]));
}

static guint8 level_of(const Histogram *histogram, const SpreadLayer *layer, int i)
{
    double longest = 0;
    int samples = count_samples(histogram, item_length(layer, i, &longest));
    double sum = 0;
    for (int k = 0; k < samples; k++)
        sum += interpolate(histogram, item_at(layer, i, (k + 0.5) / samples));

    double squared = (sum / samples) * (sum / samples);
    /* Dithering prevents banding in smooth meshes. */
    float units = (float)(squared * squared / histogram->cell / layer->density_unit);
    float level = SPREAD_LEVELS_PER_OCTAVE * log2f(MAX(units, 1)) + spread_item_hash(~(guint32)i);
    return (guint8)MIN(level, SPREAD_LINE_DENSITY_LEVELS - 1);
}

static void measure_layer(SpreadLayer *layer, SpreadLayerStack *owner, SpreadBox bounds)
{
    double extent = spread_box_longer_side(bounds);
    int cells = CLAMP((int)(sqrt(layer->n) / 2), 4, MAX_CELLS);
    g_autofree float *length = g_new0(float, (cells + 4) * (cells + 4));
    Histogram histogram = {bounds, extent / cells, cells + 4,
                           CLAMP(SAMPLE_BUDGET / layer->n, 2, MAX_SAMPLES), length};
    accumulate_lines(&histogram, layer);
    if (!layer->fades)
        return;

    blur(&histogram, 1, histogram.side);
    blur(&histogram, histogram.side, 1);
    /* Lines average the fourth root, so that a bridge is not dimmed by the clusters at its ends. */
    for (int k = 0; k < histogram.side * histogram.side; k++)
        length[k] = sqrtf(sqrtf(length[k]));
    layer->density_unit = 1 / extent;
    guint8 *levels = spread_layer_stack_array(owner, guint8, layer->n);
#pragma omp parallel for schedule(static) if (layer->n > 50000)
    for (int i = 0; i < layer->n; i++)
        levels[i] = level_of(&histogram, layer, i);
    layer->density_levels = levels;
}

void spread_layer_stack_measure_density(SpreadLayerStack *stack, SpreadBox bounds)
{
    for (guint i = 0; i < stack->layers->len; i++) {
        SpreadLayer *layer = spread_layer_stack_layer(stack, i);
        if (layer->n > 0 && (spread_layer_is_stroked(layer) || layer->display_list))
            measure_layer(layer, stack, bounds);
    }
}
