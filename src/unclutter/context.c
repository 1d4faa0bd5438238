#include "unclutter/context.h"

#include "overlap/boxes.h"
#include "overlap/dots.h"

/* The side of the frame for dots that all lie on one point, in points for each √n. */
#define LONE_SPACING 18.0

static SpreadPoint *sizes_with_margin(const SpreadJob *job)
{
    const SpreadGraph *graph = job->start->graph;
    if (!graph->appearance->node_size)
        return NULL;
    double margin = spread_job_number(job, "margin");
    SpreadPoint *size = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        size[i] = (SpreadPoint){graph->appearance->node_size[i].x + margin,
                                graph->appearance->node_size[i].y + margin};
    return size;
}

/* A layout that routed its edges chose its own gaps. Moving its nodes would lose the routes, so it
 * is left alone unless boxes overlap or a margin was asked for. */
static double gap_wanted(const SpreadJob *job)
{
    const SpreadParameter *parameter = spread_method_parameter(job->method, "margin");
    double margin = spread_job_number(job, "margin");
    gboolean is_default = margin == spread_parameter_number(parameter, parameter->default_value);
    return job->start->routes && is_default ? 0 : margin;
}

SpreadDrawing *spread_correction_context_already_clear(SpreadJob *job)
{
    const SpreadDrawing *start = job->start;
    if (start->graph->n_nodes >= 2 &&
        !(start->graph->appearance->node_size && spread_boxes_are_clear(start, gap_wanted(job))))
        return NULL;
    return spread_correction_context_unchanged(job);
}

SpreadDrawing *spread_correction_context_unchanged(SpreadJob *job)
{
    job->unchanged = TRUE;
    job->notice = g_strdup(_("The drawing is already clear."));
    return spread_drawing_copy(job->start);
}

static SpreadBox square_round_dots(const SpreadDrawing *drawing)
{
    SpreadPoint centre = spread_box_centre(drawing->extent);
    double side = spread_box_longer_side(drawing->extent);
    if (side == 0)
        side = LONE_SPACING * sqrt(MAX(drawing->graph->n_nodes, 1));
    return spread_box_union(drawing->extent, spread_box_around(centre, (SpreadPoint){side, side}));
}

SpreadCorrectionContext *spread_correction_context_new(const SpreadJob *job, double fill)
{
    const SpreadDrawing *start = job->start;
    SpreadCorrectionContext *room = g_new(SpreadCorrectionContext, 1);
    *room = (SpreadCorrectionContext){
        .start = start,
        .n = start->graph->n_nodes,
        .frame = square_round_dots(start),
        .position = g_memdup2(start->position, sizeof(SpreadPoint) * start->graph->n_nodes),
        .size = sizes_with_margin(job),
        .pinned = start->pinned,
    };
    if (room->size)
        spread_boxes_make_room(room, fill);
    return room;
}

void spread_correction_context_free(SpreadCorrectionContext *room)
{
    if (!room)
        return;
    g_free(room->position);
    g_free(room->size);
    g_free(room);
}

SpreadDrawing *spread_correction_context_drawing(const SpreadCorrectionContext *room)
{
    return spread_drawing_moved(room->start, room->position);
}

SpreadDrawing *spread_correction_context_finish(SpreadCorrectionContext *room, SpreadJob *job,
                                                GError **error)
{
    gboolean parted =
        room->size ? spread_part_boxes(room, job, error) : spread_part_dots(room, job, error);
    return parted ? spread_correction_context_drawing(room) : NULL;
}
