/* The method `keep`: the positions and routes stored in the file. */
#include "layout/keep.h"

#include "core/error.h"
#include "layout/force/force.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

static int count_missing(const SpreadGraph *graph, const SpreadPoint *position)
{
    int n_missing = 0;
    for (int i = 0; i < graph->n_nodes; i++)
        n_missing += !position || isnan(position[i].x);
    return n_missing;
}

SpreadDrawing *spread_keep_complete(const SpreadGraph *graph, const SpreadPoint *position)
{
    if (count_missing(graph, position) == 0)
        return spread_drawing_new(graph, position);
    SpreadJob job = {.method = &spread_keep_method, .graph = graph, .seed = 1};
    return spread_force_with_fixed(&job, position, NULL);
}

static void keep_dot_diameter(SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    const char *width =
        graph->n_nodes > 0 ? spread_attributes_get(graph->node_attributes, 0, "width") : NULL;
    double diameter = width ? SPREAD_POINTS_PER_INCH * g_ascii_strtod(width, NULL) : 0;
    if (diameter > 0 && diameter <= spread_box_longer_side(drawing->extent))
        drawing->dot_diameter = diameter;
}

static SpreadDrawing *drawing_of_source(const SpreadGraph *graph)
{
    const SpreadSource *source = graph->source;
    SpreadDrawing *drawing = spread_drawing_new(graph, source->position);
    drawing->routes = source->routes ? spread_routes_ref(source->routes) : NULL;
    drawing->implied = g_memdup2(source->implied, graph->n_edges);
    drawing->communities = source->communities ? spread_partition_ref(source->communities) : NULL;
    /* Routes and the spacing within communities were computed for dots of the file's size. */
    if (drawing->routes || drawing->communities)
        keep_dot_diameter(drawing);
    return drawing;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    const SpreadGraph *graph = job->graph;
    int n_missing = count_missing(graph, graph->source->position);
    if (n_missing == 0)
        return drawing_of_source(graph);
    if (n_missing == graph->n_nodes) {
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("The file gives no positions to keep. Choose another layout."));
        return NULL;
    }

    SpreadDrawing *drawing = spread_force_with_fixed(job, graph->source->position, error);
    if (!drawing)
        return NULL;
    job->notice = g_strdup_printf(
        ngettext("%d node had no position in the file, and was given one.",
                 "%d nodes had no position in the file, and were given one each.", n_missing),
        n_missing);
    return drawing;
}

const SpreadMethod spread_keep_method = {
    .name = "keep",
    .label = N_("As in the file"),
    .summary = N_("The positions and edge routes that the file gives"),
    .kind = SPREAD_METHOD_LAYOUT,
    .run = run,
};
