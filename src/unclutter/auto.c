/* The `auto` correction. */
#include "overlap/overlap.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    if (!spread_job_number(job, "auto-transport"))
        return spread_correction_skip(job, _("Every step that would help is switched off."));
    g_auto(SpreadJob) step = spread_job_step(job, &spread_transport_method, job->start, 0, 1);
    SpreadDrawing *drawing = spread_correction_run(&step, error);
    job->steps = g_ptr_array_new();
    if (!step.unchanged)
        g_ptr_array_add(job->steps, (gpointer)step.method);
    job->unchanged = step.unchanged;
    job->notice = g_steal_pointer(&step.notice);
    job->renderer = g_steal_pointer(&step.renderer);
    return drawing;
}

#define STEP_SWITCH(step, label, help)                                                             \
    {                                                                                              \
        "auto-" step, label, help, SPREAD_PARAMETER_FLAG, "true"                                   \
    }

static const SpreadParameter parameters[] = {
    STEP_SWITCH("simplify", N_("Simplify"),
                N_("Hide implied edges and fit a diagram to the screen, where that helps")),
    STEP_SWITCH("crossings", N_("Reduce crossings"),
                N_("Reorder the layers of a diagram, where that helps")),
    STEP_SWITCH("communities", N_("Separate communities"),
                N_("Draw a network’s communities apart, where the layout hides them")),
    STEP_SWITCH("transport", N_("Spread crowded nodes"),
                N_("Expand the crowded parts and remove overlaps")),
    STEP_SWITCH("route", N_("Route edges"),
                N_("Lead edges round nodes and place labels, where they collide")),
    STEP_SWITCH("bundle", N_("Bundle edges"), N_("Bundle the edges between communities")),
    SPREAD_STRENGTH_PARAMETER,
    SPREAD_MARGIN_PARAMETER,
    SPREAD_REGION_PARAMETER,
    {NULL},
};

const SpreadMethod spread_auto_method = {
    .name = "auto",
    .label = N_("Automatic"),
    .summary = N_("Measures what is wrong with the drawing, and runs the corrections that help"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run,
};
