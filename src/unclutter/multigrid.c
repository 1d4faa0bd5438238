/* The `multigrid` correction: the solver of density/multigrid, then overlap removal. */
#include "density/multigrid/frames.h"
#include "density/multigrid/setup.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

/* Cells along the lattice's longer side: fine enough to show the warp, and still read as a grid. */
#define WARP_SIDE 48

typedef struct {
    SpreadJob *job;
    const SpreadCorrectionContext *context;
    SpreadField *warp; /* only if the job is observed */
} Reporter;

/* The lattice after one more step. */
static SpreadField *advance_warp(const SpreadField *warp, const SpreadStepReport *step)
{
    SpreadBox box = warp->box;
    SpreadField *next = spread_field_new(warp->width, warp->height, 2, box);
    for (int y = 0, k = 0; y < warp->height; y++) {
        for (int x = 0; x < warp->width; x++, k += 2) {
            SpreadPoint start = {box.x0 + spread_box_width(box) * x / (warp->width - 1),
                                 box.y0 + spread_box_height(box) * y / (warp->height - 1)};
            SpreadPoint before = {start.x + warp->values[k], start.y + warp->values[k + 1]};
            SpreadPoint after = spread_system_displace(step->system, step->grid, before);
            next->values[k] = (float)(CLAMP(after.x, box.x0, box.x1) - start.x);
            next->values[k + 1] = (float)(CLAMP(after.y, box.y0, box.y1) - start.y);
        }
    }
    return next;
}

static gboolean report_step(const SpreadStepReport *step, gpointer data, GError **error)
{
    Reporter *reporter = data;
    if (reporter->warp) {
        g_autoptr(SpreadField) before = reporter->warp;
        reporter->warp = advance_warp(before, step);
        SpreadFrame *frame =
            spread_step_frame(step, spread_correction_context_drawing(reporter->context));
        frame->fields[SPREAD_FIELD_WARP] = spread_field_ref(reporter->warp);
        spread_job_emit_frame(reporter->job, frame);
    }
    return spread_job_progress(reporter->job, step->fraction, error);
}

static gboolean correct(SpreadJob *job, const SpreadCorrectionContext *context,
                        SpreadLayoutProblem *problem, GError **error)
{
    spread_problem_inset(problem);
    spread_problem_jitter(problem, job->seed);
    const char *grids = spread_job_text(job, "grids");
    SpreadEffort effort = (SpreadEffort)spread_job_number(job, "effort");
    g_autoptr(GArray) schedule =
        grids ? spread_schedule_parse(grids, error) : spread_schedule_for_effort(problem, effort);
    if (!schedule)
        return FALSE;

    Reporter reporter = {job, context};
    SpreadGridShape cells = spread_shape_for_side(problem->domain, WARP_SIDE);
    if (spread_job_wants_frames(job))
        reporter.warp = spread_field_new(cells.width + 1, cells.height + 1, 2, problem->domain);
    SpreadMultigridOptions options = {schedule, spread_job_number(job, "equalities") != 0,
                                      report_step, &reporter};
    gboolean done = spread_multigrid_solve(problem, &options, error);
    g_clear_pointer(&reporter.warp, spread_field_unref);
    return done;
}

static SpreadDrawing *run_multigrid(SpreadJob *job, GError **error)
{
    double fill = spread_job_number(job, "fill");
    g_autoptr(SpreadCorrectionContext) context =
        spread_correction_begin(job, fill * SPREAD_BOX_PACKING);
    if (!context)
        return spread_correction_skip_as_uncrowded(job);
    if (!spread_domain_set(context, spread_job_box(job, "frame"), error))
        return NULL;
    g_auto(SpreadLayoutProblem) problem = spread_problem_from_context(context, fill);
    if (!correct(job, context, &problem, error))
        return NULL;

    spread_problem_set_statistics(&problem, job->statistics);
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
