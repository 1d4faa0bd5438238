#include "unclutter/assessment.h"

#include "core/random.h"
#include "core/shown-edges.h"
#include "layout/layered/from-drawing.h"
#include "measure/measure.h"
#include "measure/text-size.h"

/* These were chosen by looking at diagrams from some thirty programs. A reader hardly notices this
 * many crossings, plus so many for each node. */
#define HARMLESS_CROSSINGS 5.0
#define HARMLESS_CROSSINGS_PER_NODE 0.25
/* In pixels: smaller text needs zooming, and larger text is no easier to read. */
#define MIN_LEGIBLE_TEXT 9.0
#define MAX_USEFUL_TEXT 16.0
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

SpreadReadability spread_readability(const SpreadDrawing *drawing, double aspect_ratio,
                                     GCancellable *cancellable)
{
    SpreadScore crossings = count_crossings(drawing, cancellable);
    return (SpreadReadability){
        .n_nodes = drawing->graph->n_nodes,
        .crossings = rounded(crossings),
        .is_estimate = crossings.estimate,
        .text_size = spread_fitted_text_size(drawing, aspect_ratio),
        .has_text = spread_graph_has_boxes(drawing->graph),
    };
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

static double ease(SpreadReadability readability)
{
    return MIN(readability.text_size, MAX_USEFUL_TEXT) /
           (readability.crossings + harmless_crossings(readability));
}

double spread_readability_gain(SpreadReadability before, SpreadReadability after)
{
    return ease(after) / ease(before);
}

gboolean spread_drawing_has_layers(const SpreadDrawing *drawing)
{
    if (!drawing->routes || drawing->routes->origin == SPREAD_ROUTES_FROM_BUNDLING)
        return FALSE;
    if (drawing->routes->origin == SPREAD_ROUTES_FROM_LAYERS)
        return TRUE;
    if (drawing->recipe && !spread_drawing_is_from_file(drawing))
        return strstr(drawing->recipe, "--layout=layered") ||
               strstr(drawing->recipe, "--layout=graphviz-dot");
    SpreadRankdir rankdir;
    g_autofree int *rank = spread_ranks_from_drawing(drawing, &rankdir, NULL);
    return rank != NULL;
}

gboolean spread_drawing_is_from_file(const SpreadDrawing *drawing)
{
    return drawing->graph->source->position &&
           (!drawing->recipe || strstr(drawing->recipe, "--layout=keep"));
}

gboolean spread_drawing_has_pins(const SpreadDrawing *drawing)
{
    const guint8 *in_file = drawing->graph->source->pinned;
    gboolean ignores_file =
        in_file && !spread_drawing_is_from_file(drawing) && spread_drawing_has_layers(drawing);
    for (int v = 0; drawing->pinned && v < drawing->graph->n_nodes; v++) {
        if (drawing->pinned[v] && !(ignores_file && in_file[v]))
            return TRUE;
    }
    return FALSE;
}
