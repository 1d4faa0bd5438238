#include "unclutter/assessment.h"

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

SpreadReadability spread_readability(const SpreadDrawing *drawing, double aspect_ratio,
                                     GCancellable *cancellable)
{
    return (SpreadReadability){
        .n_nodes = drawing->graph->n_nodes,
        .crossings = spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, cancellable).value,
        .text_size = spread_fitted_text_size(drawing, aspect_ratio),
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
