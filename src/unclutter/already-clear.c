#include "unclutter/already-clear.h"

#include "overlap/overlap.h"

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

SpreadDrawing *spread_correction_skip_if_clear(SpreadJob *job)
{
    const SpreadGraph *graph = job->start->graph;
    gboolean is_clear =
        graph->n_nodes < 2 ||
        (graph->appearance->node_size && spread_boxes_are_separated(job->start, required_gap(job)));
    return is_clear ? spread_correction_skip_as_clear(job) : NULL;
}
