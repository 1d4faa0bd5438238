#include "unclutter/assessment.h"

#include "core/random.h"
#include "core/shown-edges.h"
#include "measure/text-size.h"

/* These were chosen by looking at diagrams from some thirty programs. A reader hardly notices this
 * many crossings, plus so many for each node. */
#define HARMLESS_CROSSINGS 5.0
#define HARMLESS_CROSSINGS_PER_NODE 0.25
/* In pixels: smaller text needs zooming, and larger text is no easier to read. */
#define MIN_LEGIBLE_TEXT 9.0
#define MAX_USEFUL_TEXT 16.0
/* A drawing is still hard to read with this many times the harmless crossings, or with text below
 * this size, whose words can no longer be guessed. */
#define SEVERE_CROSSINGS_FACTOR 4.0
#define MIN_RECOGNISABLE_TEXT 6.0
/* Text below this size is worth enlarging if the drawing leaves most of the screen empty. */
#define MIN_COMFORTABLE_TEXT 12.0
#define MIN_SCREEN_FILL 0.2
/* Crossings are counted among this many edges, or this fraction of them if that is more. */
#define MIN_SAMPLED_EDGES 20000
#define MIN_SAMPLED_FRACTION 0.02

static SpreadScore count_crossings(const SpreadDrawing *drawing, GCancellable *cancellable)
{
    int m = drawing->graph->n_edges;
    int one_in = (int)MIN((double)m / MIN_SAMPLED_EDGES, 1 / MIN_SAMPLED_FRACTION);
    if (one_in <= 1)
        return spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, cancellable);

    SpreadRandom random = spread_random_new(0, 1);
    g_autofree guint8 *left_out = g_new(guint8, m);
    for (int e = 0; e < m; e++)
        left_out[e] =
            spread_random_below(&random, one_in) != 0 || spread_drawing_hides_edge(drawing, e);
    g_autoptr(SpreadDrawing) sample = spread_drawing_without_edges(drawing, left_out);
    double count = spread_measure(SPREAD_MEASURE_CROSSINGS, sample, NULL, cancellable).value;
    return (SpreadScore){count * one_in * one_in, TRUE};
}

/* An estimate keeps two significant digits. */
static double rounded(SpreadScore score)
{
    double unit = score.estimate && score.value >= 100 ? pow(10, floor(log10(score.value)) - 1) : 1;
    return unit * rint(score.value / unit);
}

static double screen_fill(const SpreadDrawing *drawing, double aspect_ratio)
{
    SpreadBox box = spread_drawing_bounds(drawing);
    double width = spread_box_width(box);
    double height = aspect_ratio * spread_box_height(box);
    return width > 0 && height > 0 ? MIN(width, height) / MAX(width, height) : 1;
}

SpreadReadability spread_readability_with_crossings(const SpreadDrawing *drawing,
                                                    double aspect_ratio, SpreadScore crossings)
{
    return (SpreadReadability){
        .n_nodes = drawing->graph->n_nodes,
        .crossings = rounded(crossings),
        .is_estimate = crossings.estimate,
        .text_size = spread_fitted_text_size(drawing, aspect_ratio),
        .screen_fill = screen_fill(drawing, aspect_ratio),
        .has_text = spread_graph_has_boxes(drawing->graph),
    };
}

SpreadReadability spread_readability(const SpreadDrawing *drawing, double aspect_ratio,
                                     GCancellable *cancellable)
{
    return spread_readability_with_crossings(drawing, aspect_ratio,
                                             count_crossings(drawing, cancellable));
}

static double harmless_crossings(SpreadReadability readability)
{
    return HARMLESS_CROSSINGS + HARMLESS_CROSSINGS_PER_NODE * readability.n_nodes;
}

gboolean spread_is_tangled(SpreadReadability readability)
{
    return readability.crossings > harmless_crossings(readability);
}

gboolean spread_is_illegible(SpreadReadability readability)
{
    return readability.text_size < MIN_LEGIBLE_TEXT;
}

gboolean spread_has_large_text(SpreadReadability readability)
{
    return readability.text_size >= MAX_USEFUL_TEXT;
}

gboolean spread_is_elongated(SpreadReadability readability)
{
    return readability.has_text && readability.text_size < MIN_COMFORTABLE_TEXT &&
           readability.screen_fill < MIN_SCREEN_FILL;
}

gboolean spread_is_hard_to_read(SpreadReadability readability)
{
    return readability.crossings > SEVERE_CROSSINGS_FACTOR * harmless_crossings(readability) ||
           (readability.has_text && readability.text_size < MIN_RECOGNISABLE_TEXT);
}

static double ease(SpreadReadability readability)
{
    return MIN(readability.text_size, MAX_USEFUL_TEXT) /
           (readability.crossings + harmless_crossings(readability));
}

double spread_readability_gain(SpreadReadability before, SpreadReadability after)
{
    return ease(after) / ease(before);
}
