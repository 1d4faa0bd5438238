#include "unclutter/already-clear.h"

SpreadDrawing *spread_correction_skip(SpreadJob *job, const char *notice)
{
    job->unchanged = TRUE;
    job->notice = g_strdup(notice);
    return spread_drawing_copy(job->start);
}

SpreadDrawing *spread_correction_skip_as_clear(SpreadJob *job)
{
    return spread_correction_skip(job, _("The drawing is already clear."));
}

/* A layout that routed its edges has chosen its gaps. Moving its nodes would lose the routes, so it
 * is left unchanged unless boxes overlap or a margin was requested. */
static double required_gap(const SpreadJob *job)
{
    const SpreadParameter *parameter = spread_method_parameter(job->method, "margin");
    double margin = spread_job_number(job, "margin");
    gboolean is_default = margin == spread_parameter_number(parameter, parameter->default_value);
    return job->start->routes && is_default ? 0 : margin;
}

SpreadCorrectionContext *spread_correction_begin(const SpreadJob *job, double fill)
{
    const SpreadGraph *graph = job->start->graph;
    if (graph->n_nodes < 2 ||
        (graph->appearance->node_size && spread_boxes_are_separated(job->start, required_gap(job))))
        return NULL;
    SpreadCorrectionContext *context = spread_correction_context_new(job, job->start);
    spread_scale_boxes_to_fill(context, fill);
    return context;
}
