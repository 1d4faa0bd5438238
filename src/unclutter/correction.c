#include "unclutter/correction.h"

#include "core/memory-needs.h"
#include "core/shown-edges.h"
#include "overlap/box-set.h"
#include "route/reroute.h"

/* In points. Sizes and positions that went through a file are rounded. */
#define GAP_TOLERANCE 0.1
/* A movement has this many frames, or fewer, so that they have this many positions in all. */
#define MAX_FRAMES 20
#define FRAME_BUDGET 4000000

static SpreadDrawing *run_and_reroute(SpreadJob *job, GError **error)
{
    g_autoptr(SpreadDrawing) drawing = job->method->run(job, error);
    if (drawing && job->start->routes && !drawing->routes &&
        !spread_reroute(drawing, job->start, job->cancellable, error))
        return NULL;
    return g_steal_pointer(&drawing);
}

static void pass_on_progress(double fraction, gpointer data)
{
    const SpreadObserver *observer = data;
    observer->progress(fraction, observer->data);
}

static void pass_on_frame(const SpreadFrame *frame, gpointer data)
{
    const SpreadObserver *observer = data;
    g_autoptr(SpreadFrame) whole =
        spread_frame_with_drawing(frame, spread_drawing_on_parent(frame->drawing));
    observer->frame(whole, observer->data);
}

static SpreadDrawing *run_on_shown_edges(SpreadJob *job, GError **error)
{
    SpreadJob whole = *job;
    g_autoptr(SpreadDrawing) shown = spread_drawing_without_edges(job->start, job->start->implied);
    job->graph = shown->graph;
    job->start = shown;
    job->observer = (SpreadObserver){whole.observer.progress ? pass_on_progress : NULL,
                                     whole.observer.frame ? pass_on_frame : NULL, &whole.observer};
    g_autoptr(SpreadDrawing) drawing = run_and_reroute(job, error);
    job->graph = whole.graph;
    job->start = whole.start;
    job->observer = whole.observer;
    return drawing ? spread_drawing_on_parent(drawing) : NULL;
}

SpreadDrawing *spread_correction_run(SpreadJob *job, GError **error)
{
    if (!spread_need_check_job(job, error))
        return NULL;
    return job->start->implied ? run_on_shown_edges(job, error) : run_and_reroute(job, error);
}

void spread_correction_emit_movement(SpreadJob *job, const SpreadDrawing *result, const char *stage)
{
    int n = job->graph->n_nodes;
    int n_frames = CLAMP(FRAME_BUDGET / MAX(n, 1), 1, MAX_FRAMES);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    for (int frame = 1; frame <= n_frames; frame++) {
        double fraction = (1 - cos(G_PI * frame / n_frames)) / 2;
        for (int i = 0; i < n; i++)
            position[i] = spread_lerp(job->start->position[i], result->position[i], fraction);
        SpreadDrawing *drawing =
            frame < n_frames ? spread_drawing_moved(result, position) : spread_drawing_copy(result);
        spread_job_emit_frame(job, spread_frame_new(drawing, "%s", stage));
    }
}

SpreadDrawing *spread_correction_skip(SpreadJob *job, const char *notice)
{
    job->unchanged = TRUE;
    job->notice = g_strdup(notice);
    return spread_drawing_copy(job->start);
}

SpreadDrawing *spread_correction_skip_as_uncrowded(SpreadJob *job)
{
    return spread_correction_skip(job, _("The nodes are already clear of each other."));
}

/* A layout that routed its edges has chosen its gaps. So it is left unchanged unless boxes overlap
 * or a margin was requested. */
static gboolean boxes_are_separated(const SpreadJob *job)
{
    const SpreadParameter *parameter = spread_method_parameter(job->method, "margin");
    double margin = spread_job_number(job, "margin");
    gboolean is_default = margin == spread_parameter_number(parameter, parameter->default_value);
    double gap = (job->start->routes && is_default ? 0 : margin) - GAP_TOLERANCE;
    const SpreadGraph *graph = job->start->graph;
    g_auto(SpreadBoxSet) set = spread_box_set_new(graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        set.centre[i] = job->start->position[i];
        set.size[i] = (SpreadPoint){graph->appearance->node_size[i].x + gap,
                                    graph->appearance->node_size[i].y + gap};
    }
    return spread_box_set_is_disjoint(&set);
}

SpreadCorrectionContext *spread_correction_begin(const SpreadJob *job, double fill)
{
    const SpreadGraph *graph = job->start->graph;
    if (graph->n_nodes < 2 || (graph->appearance->node_size && boxes_are_separated(job)))
        return NULL;
    SpreadCorrectionContext *context = spread_correction_context_new(job, job->start);
    spread_scale_boxes_to_fill(context, fill);
    return context;
}
