#include "density/context.h"

/* The side of the domain if all dots coincide, in points per √n. */
#define COINCIDENT_SPACING 18.0

static SpreadPoint *sizes_with_margin(const SpreadGraph *graph, double margin)
{
    if (!graph->appearance->node_size)
        return NULL;
    SpreadPoint *size = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        size[i] = (SpreadPoint){graph->appearance->node_size[i].x + margin,
                                graph->appearance->node_size[i].y + margin};
    return size;
}

static SpreadBox bounding_square(const SpreadDrawing *drawing)
{
    SpreadPoint centre = spread_box_centre(drawing->extent);
    double side = spread_box_longer_side(drawing->extent);
    if (side == 0)
        side = COINCIDENT_SPACING * sqrt(MAX(drawing->graph->n_nodes, 1));
    return spread_box_union(drawing->extent, spread_box_around(centre, (SpreadPoint){side, side}));
}

SpreadCorrectionContext *spread_correction_context_new(const SpreadJob *job,
                                                       const SpreadDrawing *start)
{
    SpreadCorrectionContext *context = g_new(SpreadCorrectionContext, 1);
    *context = (SpreadCorrectionContext){
        .start = start,
        .n = start->graph->n_nodes,
        .domain = bounding_square(start),
        .position = g_memdup2(start->position, sizeof(SpreadPoint) * start->graph->n_nodes),
        .size = sizes_with_margin(start->graph, spread_job_number(job, "margin")),
        .pinned = start->pinned,
    };
    return context;
}

void spread_correction_context_free(SpreadCorrectionContext *context)
{
    g_free(context->position);
    g_free(context->size);
    g_free(context);
}

SpreadDrawing *spread_correction_context_drawing(const SpreadCorrectionContext *context)
{
    return spread_drawing_moved(context->start, context->position);
}

int spread_correction_context_count_free(const SpreadCorrectionContext *context)
{
    int count = context->n;
    for (int i = 0; context->pinned && i < context->n; i++)
        count -= context->pinned[i] != 0;
    return count;
}
