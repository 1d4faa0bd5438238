/* The multigrid correction as a method: its parameters, its frames, and the parting at its end. */
#include "density/multigrid/setting.h"
#include "density/multigrid/view.h"
#include "unclutter/corrections.h"

typedef struct {
    SpreadJob *job;
    const SpreadCorrectionContext *room;
    SpreadField *warp; /* only if the job is watched */
} Watch;

static gboolean show_step(const SpreadStepReport *step, gpointer data, GError **error)
{
    Watch *watch = data;
    if (watch->warp) {
        g_autoptr(SpreadField) before = watch->warp;
        watch->warp = spread_warp_follow(before, step);
        SpreadFrame *frame =
            spread_step_frame(step, spread_correction_context_drawing(watch->room));
        frame->fields[SPREAD_FIELD_WARP] = spread_field_ref(watch->warp);
        spread_job_emit_frame(watch->job, frame);
    }
    return spread_job_progress(watch->job, step->fraction, error);
}

static GArray *choose_schedule(const SpreadJob *job, const SpreadPlan *plan, GError **error)
{
    const char *grids = spread_job_text(job, "grids");
    return grids ? spread_schedule_parse(grids, error)
                 : spread_schedule_for_effort(plan, (SpreadEffort)spread_job_number(job, "effort"));
}

static gboolean correct(SpreadJob *job, const SpreadCorrectionContext *room, SpreadPlan *plan,
                        GError **error)
{
    spread_plan_inset(plan);
    spread_plan_jitter(plan, job->seed);
    g_autoptr(GArray) schedule = choose_schedule(job, plan, error);
    if (!schedule)
        return FALSE;

    Watch watch = {job, room, spread_job_wants_frames(job) ? spread_warp_new(plan->frame) : NULL};
    SpreadDriver driver = {schedule, spread_job_number(job, "equalities") != 0, show_step, &watch};
    gboolean done = spread_plan_correct(plan, &driver, error);
    g_clear_pointer(&watch.warp, spread_field_unref);
    return done;
}

static SpreadDrawing *run_multigrid(SpreadJob *job, GError **error)
{
    SpreadDrawing *drawing = spread_correction_context_already_clear(job);
    if (drawing)
        return drawing;

    double fill = spread_job_number(job, "fill");
    g_autoptr(SpreadCorrectionContext) room =
        spread_correction_context_new(job, fill * SPREAD_BOX_PACKING);
    if (!spread_correction_context_take_frame(room, spread_job_box(job, "frame"), error))
        return NULL;
    g_autoptr(SpreadSetting) setting = spread_setting_new(room, fill);
    if (!correct(job, room, &setting->plan, error))
        return NULL;

    spread_plan_set_figures(&setting->plan, job->figures);
    return spread_correction_context_finish_afresh(room, job, error);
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
     .help = N_("The squares along the frame at each step, such as 2,4,8,16; replaces the effort"),
     .type = SPREAD_PARAMETER_TEXT},
    {.name = "equalities",
     .label = N_("Even density"),
     .help = N_("Fill every square alike, instead of only relieving the overfull ones"),
     .type = SPREAD_PARAMETER_FLAG,
     .default_value = "false"},
    SPREAD_FRAME_PARAMETER,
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
