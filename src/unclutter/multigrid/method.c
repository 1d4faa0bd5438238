/* The multigrid correction as a method: its parameters, its frames, and the parting at its end. */
#include "core/error.h"
#include "unclutter/corrections.h"
#include "unclutter/multigrid/view.h"
#include "unclutter/room.h"

/* Unequal boxes cannot be packed without gaps, so each claims its area divided by this. */
#define BOX_PACKING 0.75

typedef struct {
    SpreadJob *job;
    const SpreadRoom *room;
    const SpreadPlan *plan;
    SpreadField *warp; /* only if the job is watched */
} Watch;

static gboolean show_step(const SpreadStepReport *step, gpointer data, GError **error)
{
    Watch *watch = data;
    if (watch->warp) {
        g_autoptr(SpreadField) before = watch->warp;
        watch->warp = spread_warp_follow(before, step);
        SpreadGridSize grid = step->cover->grid;
        SpreadFrame *frame =
            spread_frame_new(spread_room_drawing(watch->room), _("grid %d × %d, cycle %d"),
                             grid.width, grid.height, step->cycle);
        spread_plan_describe(watch->plan, grid, frame);
        frame->fields[SPREAD_FIELD_WARP] = spread_field_ref(watch->warp);
        spread_job_show(watch->job, frame);
    }
    return spread_job_advance(watch->job, step->fraction, error);
}

/* Makes the room's frame the one that the user named, if any. A drawing that does not lie within
 * it is shrunk and moved until it does. */
static gboolean use_named_frame(SpreadRoom *room, SpreadBox frame, GError **error)
{
    if (spread_box_is_empty(frame))
        return TRUE;
    if (!(spread_box_width(frame) > 0 && spread_box_height(frame) > 0))
        return spread_fail(error, SPREAD_ERROR_USAGE, _("The frame needs a width and a height"));
    room->frame = frame;

    SpreadBox extent = spread_box_of(room->position, room->n);
    if (spread_box_contains(frame, (SpreadPoint){extent.x0, extent.y0}) &&
        spread_box_contains(frame, (SpreadPoint){extent.x1, extent.y1}))
        return TRUE;
    double shrink = MAX(1, MAX(spread_box_width(extent) / spread_box_width(frame),
                               spread_box_height(extent) / spread_box_height(frame)));
    SpreadPoint from = spread_box_centre(extent), to = spread_box_centre(frame);
    for (int i = 0; i < room->n; i++) {
        if (!room->pinned || !room->pinned[i])
            room->position[i] = (SpreadPoint){to.x + (room->position[i].x - from.x) / shrink,
                                              to.y + (room->position[i].y - from.y) / shrink};
    }
    return TRUE;
}

static GArray *choose_schedule(const SpreadJob *job, const SpreadPlan *plan, GError **error)
{
    const char *grids = spread_job_text(job, "grids");
    return grids ? spread_schedule_parse(grids, error)
                 : spread_schedule_for_effort(plan, (SpreadEffort)spread_job_number(job, "effort"));
}

static gboolean correct(SpreadJob *job, const SpreadRoom *room, SpreadPlan *plan, GError **error)
{
    spread_plan_jitter(plan, job->seed);
    g_autoptr(GArray) schedule = choose_schedule(job, plan, error);
    if (!schedule)
        return FALSE;

    Watch watch = {job, room, plan,
                   spread_job_is_watched(job) ? spread_warp_new(plan->frame) : NULL};
    SpreadDriver driver = {schedule, spread_job_number(job, "equalities") != 0, show_step, &watch};
    gboolean done = spread_plan_correct(plan, &driver, error);
    g_clear_pointer(&watch.warp, spread_field_unref);
    return done;
}

static SpreadDrawing *run_multigrid(SpreadJob *job, GError **error)
{
    SpreadDrawing *drawing = spread_room_already_clear(job);
    if (drawing)
        return drawing;

    double fill = spread_job_number(job, "fill");
    g_autoptr(SpreadRoom) room = spread_room_new(job, fill * BOX_PACKING);
    if (!use_named_frame(room, spread_job_box(job, "frame"), error))
        return NULL;
    double area = fill * spread_box_width(room->frame) * spread_box_height(room->frame);
    g_autofree SpreadPoint *size =
        room->size ? spread_box_sizes(room->n, room->size, area, 1 / BOX_PACKING)
                   : spread_square_sizes(room->n, NULL, area);
    SpreadPlan plan = {job->graph->adjacency, room->frame, room->position, size, room->pinned};
    if (!correct(job, room, &plan, error))
        return NULL;

    spread_plan_set_figures(&plan, job->figures);
    return spread_room_finish(room, job, error);
}

static const SpreadParameter parameters[] = {
    {.name = "fill",
     .label = N_("Fill"),
     .help = N_("The share of the frame that the nodes spread over"),
     .type = SPREAD_PARAMETER_REAL,
     .fallback = "0.8",
     .least = 0.1,
     .most = 1},
    {.name = "effort",
     .label = N_("Effort"),
     .help = N_("More effort gives shorter edges and a more even drawing, but moves nodes further"),
     .type = SPREAD_PARAMETER_CHOICE,
     .fallback = "extended",
     .choices = spread_effort_choices},
    {.name = "grids",
     .label = N_("Grid sequence"),
     .help = N_("The squares along the frame at each step, such as 2,4,8,16; replaces the effort"),
     .type = SPREAD_PARAMETER_TEXT},
    {.name = "equalities",
     .label = N_("Even density"),
     .help = N_("Fill every square alike, instead of only relieving the overfull ones"),
     .type = SPREAD_PARAMETER_FLAG,
     .fallback = "false"},
    {.name = "frame",
     .label = N_("Frame"),
     .help = N_("The rectangle to spread the nodes in, instead of the one round the drawing"),
     .type = SPREAD_PARAMETER_BOX},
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
