/* The placement layout: fills a frame evenly with a graph's nodes, keeping its edges short.
 *
 * Each component is placed in a part of the frame of its own, by the outer V-cycle, which knows
 * nodes only by their areas. Where that leaves out anything (other components, the shapes of boxes,
 * pins), the multigrid correction then settles the whole graph. */
#include "density/multigrid/setting.h"
#include "density/multigrid/view.h"
#include "layout/placement/levels.h"
#include "layout/placement/regions.h"
#include "layout/placement/wires.h"
#include "unclutter/corrections.h"

/* The distance between dots, in points. */
#define DOT_SPACING 18.0
/* A component with under this share of the nodes gets the least effort, and is not shown. */
#define MINOR_SHARE 0.05
/* So few nodes are simply put round a ring. */
#define RING_SIZE 3
#define N_MIRRORS 8
/* A box without area still needs a region; as a share of the room for one node. */
#define MIN_VOLUME 1e-3
/* The share of the progress that the last correction takes. */
#define SETTLING_SHARE 0.1

static const SpreadPlacingEffort efforts[] = {
    [SPREAD_EFFORT_QUICK] = {.trials = 4, .passes = 1},
    [SPREAD_EFFORT_EXTENDED] = {.trials = 8, .passes = 3},
    [SPREAD_EFFORT_SUPER] = {.trials = 24, .passes = 8},
};
static const SpreadPlacingEffort least_effort = {.trials = 1, .passes = 1};

typedef struct {
    SpreadJob *job;
    SpreadPlan plan;
    double *volume;
    SpreadRegions *regions;
    const SpreadRegion *region; /* being placed */
    int n_placed;
} Placement;

static void put_component(Placement *placement, const SpreadPoint *position)
{
    const int *nodes = placement->regions->nodes + placement->region->first;
    for (int k = 0; k < placement->region->n_nodes; k++)
        placement->plan.position[nodes[k]] = position[k];
}

static void put_in_ring(Placement *placement, const SpreadRegion *region)
{
    SpreadPoint centre = spread_box_centre(region->box);
    double radius = region->n_nodes > 1 ? 0.25 : 0;
    for (int k = 0; k < region->n_nodes; k++) {
        double angle = G_PI_4 + 2 * G_PI * k / region->n_nodes;
        placement->plan.position[placement->regions->nodes[region->first + k]] =
            (SpreadPoint){centre.x + radius * spread_box_width(region->box) * cos(angle),
                          centre.y + radius * spread_box_height(region->box) * sin(angle)};
    }
}

static gboolean advance(const Placement *placement, double n_more, GError **error)
{
    double share = (placement->n_placed + n_more) / placement->plan.graph->n;
    return spread_job_progress(placement->job, (1 - SETTLING_SHARE) * share, error);
}

static gboolean show_level(const SpreadStepReport *step, int level, const SpreadPoint *position,
                           gpointer data, GError **error)
{
    Placement *placement = data;
    if (position) {
        put_component(placement, position);
        SpreadGridSize grid = step->cover->grid;
        SpreadFrame *frame = spread_frame_new(
            spread_drawing_new(placement->job->graph, placement->plan.position),
            _("level %d, grid %d × %d, cycle %d"), level, grid.width, grid.height, step->cycle);
        spread_plan_describe(step->cover->plan, grid, frame);
        spread_job_emit_frame(placement->job, frame);
    }
    return advance(placement, step->fraction * placement->region->n_nodes, error);
}

static gboolean place_component(Placement *placement, GError **error)
{
    SpreadJob *job = placement->job;
    const SpreadRegion *region = placement->region;
    const int *nodes = placement->regions->nodes + region->first;
    g_autoptr(SpreadCsr) graph =
        spread_csr_select(placement->plan.graph, nodes, region->n_nodes, placement->regions->index);
    g_autofree double *volume = g_new(double, region->n_nodes);
    for (int k = 0; k < region->n_nodes; k++)
        volume[k] = placement->volume[nodes[k]];

    gboolean minor = region->n_nodes < MINOR_SHARE * placement->plan.graph->n;
    SpreadPlacing placing = {
        .graph = graph,
        .volume = volume,
        .frame = region->box,
        .fill = spread_job_number(job, "fill"),
        .effort = minor ? least_effort : efforts[(int)spread_job_number(job, "effort")],
        .seed = job->seed,
        .cancellable = job->cancellable,
        .report = show_level,
        .data = placement,
        .watched = !minor && spread_job_wants_frames(job),
    };
    g_autofree SpreadPoint *position = spread_place_connected(&placing, error);
    if (position)
        put_component(placement, position);
    return position != NULL;
}

static gboolean place_components(Placement *placement, GError **error)
{
    const SpreadRegions *regions = placement->regions;
    for (int r = 0; r < regions->n_regions; r++)
        put_in_ring(placement, &regions->regions[r]);
    for (int r = 0; r < regions->n_regions; r++) {
        placement->region = &regions->regions[r];
        if (!advance(placement, 0, error) ||
            (placement->region->n_nodes > RING_SIZE && !place_component(placement, error)))
            return FALSE;
        placement->n_placed += placement->region->n_nodes;
    }
    return TRUE;
}

/* The three bits of `flips` mirror across, up and in the diagonal. */
static SpreadPoint mirrored(SpreadPoint p, SpreadBox frame, int flips)
{
    double width = spread_box_width(frame), height = spread_box_height(frame);
    double x = (p.x - frame.x0) / width, y = (p.y - frame.y0) / height;
    x = flips & 1 ? 1 - x : x;
    y = flips & 2 ? 1 - y : y;
    return (SpreadPoint){frame.x0 + width * (flips & 4 ? y : x),
                         frame.y0 + height * (flips & 4 ? x : y)};
}

/* Mirrors the layout so that the pinned nodes have least far to go, and puts them in their places.
 */
static void meet_pins(SpreadPlan *plan, const SpreadPoint *place)
{
    double distance[N_MIRRORS] = {0};
    for (int i = 0; i < plan->graph->n; i++) {
        for (int flips = 0; flips < N_MIRRORS && plan->pinned[i]; flips++)
            distance[flips] +=
                spread_distance(mirrored(plan->position[i], plan->frame, flips), place[i]);
    }
    int best = 0;
    for (int flips = 1; flips < N_MIRRORS; flips++)
        best = distance[flips] < distance[best] ? flips : best;
    for (int i = 0; i < plan->graph->n; i++)
        plan->position[i] =
            plan->pinned[i] ? place[i] : mirrored(plan->position[i], plan->frame, best);
}

static gboolean show_settling(const SpreadStepReport *step, gpointer data, GError **error)
{
    Placement *placement = data;
    if (spread_job_wants_frames(placement->job))
        spread_job_emit_frame(
            placement->job, spread_step_frame(step, spread_drawing_new(placement->job->graph,
                                                                       placement->plan.position)));
    return spread_job_progress(placement->job, 1 - SETTLING_SHARE * (1 - step->fraction), error);
}

static gboolean settle(Placement *placement, GError **error)
{
    SpreadPlan *plan = &placement->plan;
    if (plan->pinned)
        meet_pins(plan, placement->job->graph->source->position);
    spread_plan_jitter(plan, placement->job->seed);
    g_autoptr(GArray) schedule = spread_schedule_for_effort(plan, SPREAD_EFFORT_EXTENDED);
    return spread_plan_correct(plan, &(SpreadDriver){schedule, FALSE, show_settling, placement},
                               error);
}

/* A square with room for the nodes, round the pinned ones if there are any. */
static SpreadBox natural_frame(const SpreadCorrectionContext *room, double fill)
{
    double area = 0;
    SpreadBox pins = SPREAD_BOX_EMPTY;
    for (int i = 0; i < room->n; i++) {
        SpreadPoint size = room->size ? room->size[i] : (SpreadPoint){0, 0};
        area +=
            room->size ? size.x * size.y / (fill * SPREAD_BOX_PACKING) : DOT_SPACING * DOT_SPACING;
        if (room->pinned && room->pinned[i])
            pins = spread_box_union(pins, spread_box_around(room->position[i], size));
    }
    double side = MAX(sqrt(area), 1);
    if (spread_box_is_empty(pins))
        return (SpreadBox){0, 0, side, side};
    /* Dots have no size of their own, so pins that span a rectangle give them their scale. */
    if (!room->size && MIN(spread_box_width(pins), spread_box_height(pins)) > 0)
        side = spread_box_longer_side(pins);
    return spread_box_union(pins,
                            spread_box_around(spread_box_centre(pins), (SpreadPoint){side, side}));
}

/* Pinned nodes in their places, and all others at the origin. */
static SpreadDrawing *blank_drawing(const SpreadGraph *graph)
{
    g_autofree SpreadPoint *position = g_new0(SpreadPoint, graph->n_nodes);
    for (int i = 0; graph->source->pinned && i < graph->n_nodes; i++) {
        if (graph->source->pinned[i])
            position[i] = graph->source->position[i];
    }
    return spread_drawing_new(graph, position);
}

static gboolean place(SpreadJob *job, SpreadCorrectionContext *room, GError **error)
{
    g_autoptr(SpreadSetting) setting = spread_setting_new(room, spread_job_number(job, "fill"));
    SpreadPlan *plan = &setting->plan;
    g_autoptr(SpreadCsr) wires = spread_wires_new(job->graph);
    if (wires)
        plan->graph = wires;
    double spacing = spread_plan_spacing(plan);
    g_autofree double *volume = g_new(double, room->n);
    for (int i = 0; i < room->n; i++)
        volume[i] = MAX(plan->size[i].x / spacing * plan->size[i].y / spacing, MIN_VOLUME);
    g_autoptr(SpreadRegions) regions = spread_regions_new(plan->graph, volume, plan->frame);

    Placement placement = {job, *plan, volume, regions};
    if (!place_components(&placement, error))
        return FALSE;
    if ((regions->n_regions > 1 || room->size || room->pinned) && !settle(&placement, error))
        return FALSE;
    spread_plan_set_figures(plan, job->figures);
    return TRUE;
}

static SpreadDrawing *run_placement(SpreadJob *job, GError **error)
{
    g_autoptr(SpreadDrawing) blank = blank_drawing(job->graph);
    if (job->graph->n_nodes == 0)
        return g_steal_pointer(&blank);

    SpreadJob correction = *job;
    correction.start = blank;
    g_autoptr(SpreadCorrectionContext) room = spread_correction_context_new(&correction, 1);
    room->frame = natural_frame(room, spread_job_number(job, "fill"));
    if (!spread_correction_context_take_frame(room, spread_job_box(job, "frame"), error))
        return NULL;
    if (!place(job, room, error))
        return NULL;
    return spread_correction_context_finish_afresh(room, job, error);
}

static const SpreadParameter parameters[] = {
    SPREAD_FILL_PARAMETER("0.9"),
    {.name = "effort",
     .label = N_("Effort"),
     .help = N_("More effort tries more starts and gives shorter edges"),
     .type = SPREAD_PARAMETER_CHOICE,
     .default_value = "extended",
     .choices = spread_effort_choices},
    SPREAD_FRAME_PARAMETER,
    SPREAD_MARGIN_PARAMETER,
    {0},
};

const SpreadMethod spread_placement_method = {
    .name = "placement",
    .label = N_("Placement"),
    .summary = N_("Fills the frame evenly and keeps the edges short, as on a chip"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = parameters,
    .run = run_placement,
};
