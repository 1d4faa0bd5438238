/* The `multigrid` correction: the solver of density/multigrid, then overlap removal. */
#include "density/multigrid/frames.h"
#include "density/multigrid/setup.h"
#include "overlap/overlap.h"
#include "unclutter/already-clear.h"
#include "unclutter/corrections.h"

typedef struct {
    SpreadJob *job;
    const SpreadCorrectionContext *context;
    SpreadField *warp; /* only if the job is observed */
} Reporter;

static gboolean report_step(const SpreadStepReport *step, gpointer data, GError **error)
{
    Reporter *reporter = data;
    if (reporter->warp) {
        g_autoptr(SpreadField) before = reporter->warp;
        reporter->warp = spread_warp_advance(before, step);
        SpreadFrame *frame =
            spread_step_frame(step, spread_correction_context_drawing(reporter->context));
        frame->fields[SPREAD_FIELD_WARP] = spread_field_ref(reporter->warp);
        spread_job_emit_frame(reporter->job, frame);
    }
    return spread_job_progress(reporter->job, step->fraction, error);
}

static GArray *choose_schedule(const SpreadJob *job, const SpreadLayoutProblem *problem,
                               GError **error)
{
    const char *grids = spread_job_text(job, "grids");
    return grids ? spread_schedule_parse(grids, error)
                 : spread_schedule_for_effort(problem,
                                              (SpreadEffort)spread_job_number(job, "effort"));
}

static gboolean correct(SpreadJob *job, const SpreadCorrectionContext *context,
                        SpreadLayoutProblem *problem, GError **error)
{
    spread_problem_inset(problem);
    spread_problem_jitter(problem, job->seed);
    g_autoptr(GArray) schedule = choose_schedule(job, problem, error);
    if (!schedule)
        return FALSE;

    Reporter reporter = {job, context,
                         spread_job_wants_frames(job) ? spread_warp_new(problem->domain) : NULL};
    SpreadMultigridOptions options = {schedule, spread_job_number(job, "equalities") != 0,
                                      report_step, &reporter};
    gboolean done = spread_multigrid_solve(problem, &options, error);
    g_clear_pointer(&reporter.warp, spread_field_unref);
    return done;
}

static SpreadDrawing *run_multigrid(SpreadJob *job, GError **error)
{
    SpreadDrawing *drawing = spread_correction_skip_if_clear(job);
    if (drawing)
        return drawing;

    double fill = spread_job_number(job, "fill");
    g_autoptr(SpreadCorrectionContext) context = spread_correction_context_new(job, job->start);
    spread_scale_boxes_to_fill(context, fill * SPREAD_BOX_PACKING);
    if (!spread_domain_set(context, spread_job_box(job, "frame"), error))
        return NULL;
    g_auto(SpreadLayoutProblem) problem = spread_problem_from_context(context, fill);
    if (!correct(job, context, &problem, error))
        return NULL;

    spread_problem_set_figures(&problem, job->statistics);
    return spread_remove_overlaps(context, context->position, job, error);
}

static const SpreadParameter parameters[] = {
    SPREAD_FILL_PARAMETER("0.6"),
    {.name = "effort",
     .label = N_("Effort"),
     .help = N_("More effort gives shorter edges and a more even drawing, but moves nodes further"),
     .type = SPREAD_PARAMETER_CHOICE,
     .default_value = "extended",
     .choices = spread_effort_choices},
    {.name = "grids",
     .label = N_("Grid sequence"),
     .help = N_("The grid size at each step, such as 2,4,8,16; replaces the effort"),
     .type = SPREAD_PARAMETER_TEXT},
    {.name = "equalities",
     .label = N_("Even density"),
     .help = N_("Give every square the same density, instead of only limiting it"),
     .type = SPREAD_PARAMETER_FLAG,
     .default_value = "false"},
    SPREAD_DOMAIN_PARAMETER,
    SPREAD_MARGIN_PARAMETER,
    {0},
};

const SpreadMethod spread_multigrid_method = {
    .name = "multigrid",
    .label = N_("Multigrid"),
    .summary = N_("Shortens the edges while no square of a grid is overfull"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run_multigrid,
};
