/* The placement layout: fills a domain evenly with a graph's nodes, keeping its edges short.
 *
 * Each component is placed in a separate region by the outer V-cycle, which models nodes only by
 * their areas. If that ignores anything (other components, the shapes of boxes, pins), the
 * multigrid correction is then applied to the whole graph. */
#include "layout/layouts.h"

#include "density/multigrid/frames.h"
#include "density/multigrid/setup.h"
#include "layout/placement/stages.h"
#include "overlap/overlap.h"

/* The distance between dots, in points. */
#define DOT_SPACING 18.0
/* A component with under this fraction of the nodes gets minimum effort, and is not animated. */
#define MINOR_FRACTION 0.05
/* A component this small is placed on a circle. */
#define MAX_CIRCLE_NODES 3
#define N_MIRRORS 8
/* A box without area still needs a region; as a fraction of the mean area per node. */
#define MIN_VOLUME 1e-3
/* The fraction of the progress that the last correction takes. */
#define FINAL_PROGRESS 0.1

static const SpreadPlacementEffort efforts[] = {
    [SPREAD_EFFORT_QUICK] = {.trials = 4, .passes = 1},
    [SPREAD_EFFORT_EXTENDED] = {.trials = 8, .passes = 3},
    [SPREAD_EFFORT_SUPER] = {.trials = 24, .passes = 8},
};
static const SpreadPlacementEffort min_effort = {.trials = 1, .passes = 1};

typedef struct {
    SpreadJob *job;
    SpreadLayoutProblem problem;
    double *volume;
    SpreadComponentRegions *regions;
    const SpreadComponentRegion *region; /* being placed */
    int n_placed;
} Placement;

static void store_component(Placement *placement, const SpreadPoint *position)
{
    for (int k = 0; k < placement->region->n_nodes; k++)
        placement->problem.position[placement->region->nodes[k]] = position[k];
}

static void place_on_circle(Placement *placement, const SpreadComponentRegion *region)
{
    SpreadPoint centre = spread_box_centre(region->box);
    double radius = region->n_nodes > 1 ? 0.25 : 0;
    for (int k = 0; k < region->n_nodes; k++) {
        double angle = G_PI_4 + 2 * G_PI * k / region->n_nodes;
        placement->problem.position[region->nodes[k]] =
            (SpreadPoint){centre.x + radius * spread_box_width(region->box) * cos(angle),
                          centre.y + radius * spread_box_height(region->box) * sin(angle)};
    }
}

static gboolean report_progress(const Placement *placement, double n_more, GError **error)
{
    double fraction = (placement->n_placed + n_more) / placement->problem.graph->n;
    return spread_job_progress(placement->job, (1 - FINAL_PROGRESS) * fraction, error);
}

static gboolean report_level(const SpreadStepReport *step, int level, const SpreadPoint *position,
                             gpointer data, GError **error)
{
    Placement *placement = data;
    if (position) {
        store_component(placement, position);
        SpreadGridShape shape = step->grid->shape;
        SpreadFrame *frame = spread_frame_new(
            spread_drawing_new(placement->job->graph, placement->problem.position),
            _("level %d, grid %d × %d, cycle %d"), level, shape.width, shape.height, step->cycle);
        spread_problem_fill_frame(step->grid->problem, shape, frame);
        spread_job_emit_frame(placement->job, frame);
    }
    return report_progress(placement, step->fraction * placement->region->n_nodes, error);
}

static gboolean place_component(Placement *placement, GError **error)
{
    SpreadJob *job = placement->job;
    const SpreadComponentRegion *region = placement->region;
    g_autoptr(SpreadCsr) graph = spread_csr_select(placement->problem.graph, region->nodes,
                                                   region->n_nodes, placement->regions->index);
    g_autofree double *volume = g_new(double, region->n_nodes);
    for (int k = 0; k < region->n_nodes; k++)
        volume[k] = placement->volume[region->nodes[k]];

    gboolean minor = region->n_nodes < MINOR_FRACTION * placement->problem.graph->n;
    SpreadPlacementOptions options = {
        .graph = graph,
        .volume = volume,
        .domain = region->box,
        .effort = minor ? min_effort : efforts[(int)spread_job_number(job, "effort")],
        .job = job,
        .report = report_level,
        .data = placement,
        .observed = !minor && spread_job_wants_frames(job),
    };
    g_autofree SpreadPoint *position = spread_place_connected(&options, error);
    if (position)
        store_component(placement, position);
    return position != NULL;
}

static gboolean place_components(Placement *placement, GError **error)
{
    const SpreadComponentRegions *regions = placement->regions;
    for (int r = 0; r < regions->components.n; r++)
        place_on_circle(placement, &regions->regions[r]);
    for (int r = 0; r < regions->components.n; r++) {
        placement->region = &regions->regions[r];
        if (!report_progress(placement, 0, error) ||
            (placement->region->n_nodes > MAX_CIRCLE_NODES && !place_component(placement, error)))
            return FALSE;
        placement->n_placed += placement->region->n_nodes;
    }
    return TRUE;
}

/* The three bits of `flips` reflect in x, in y and in the diagonal. */
static SpreadPoint mirrored(SpreadPoint p, SpreadBox domain, int flips)
{
    double width = spread_box_width(domain), height = spread_box_height(domain);
    double x = (p.x - domain.x0) / width, y = (p.y - domain.y0) / height;
    x = flips & 1 ? 1 - x : x;
    y = flips & 2 ? 1 - y : y;
    return (SpreadPoint){domain.x0 + width * (flips & 4 ? y : x),
                         domain.y0 + height * (flips & 4 ? x : y)};
}

/* Reflects the layout to bring the pinned nodes closest to their pins, and moves them there. */
static void align_with_pins(SpreadLayoutProblem *problem, const SpreadPoint *pin)
{
    double distance[N_MIRRORS] = {0};
    for (int i = 0; i < problem->graph->n; i++) {
        for (int flips = 0; flips < N_MIRRORS && problem->pinned[i]; flips++)
            distance[flips] +=
                spread_distance(mirrored(problem->position[i], problem->domain, flips), pin[i]);
    }
    int best = 0;
    for (int flips = 1; flips < N_MIRRORS; flips++)
        best = distance[flips] < distance[best] ? flips : best;
    for (int i = 0; i < problem->graph->n; i++)
        problem->position[i] =
            problem->pinned[i] ? pin[i] : mirrored(problem->position[i], problem->domain, best);
}

static gboolean report_final_step(const SpreadStepReport *step, gpointer data, GError **error)
{
    Placement *placement = data;
    if (spread_job_wants_frames(placement->job))
        spread_job_emit_frame(
            placement->job,
            spread_step_frame(
                step, spread_drawing_new(placement->job->graph, placement->problem.position)));
    return spread_job_progress(placement->job, 1 - FINAL_PROGRESS * (1 - step->fraction), error);
}

static gboolean correct_whole_graph(Placement *placement, GError **error)
{
    SpreadLayoutProblem *problem = &placement->problem;
    if (problem->pinned)
        align_with_pins(problem, placement->job->graph->source->position);
    spread_problem_jitter(problem, placement->job->seed);
    g_autoptr(GArray) schedule = spread_schedule_for_effort(problem, SPREAD_EFFORT_EXTENDED);
    return spread_multigrid_solve(
        problem, &(SpreadMultigridOptions){schedule, FALSE, report_final_step, placement}, error);
}

/* A square large enough for the nodes, around the pinned ones if there are any. */
static SpreadBox default_domain(const SpreadCorrectionContext *context, double fill)
{
    double area = 0;
    SpreadBox pins = SPREAD_BOX_EMPTY;
    for (int i = 0; i < context->n; i++) {
        SpreadPoint size = context->size ? context->size[i] : (SpreadPoint){0, 0};
        area += context->size ? size.x * size.y / (fill * SPREAD_BOX_PACKING)
                              : DOT_SPACING * DOT_SPACING;
        if (context->pinned && context->pinned[i])
            pins = spread_box_union(pins, spread_box_around(context->position[i], size));
    }
    double side = MAX(sqrt(area), 1);
    if (spread_box_is_empty(pins))
        return (SpreadBox){0, 0, side, side};
    /* Dots have no size, so pins that span a rectangle set their scale. */
    if (!context->size && MIN(spread_box_width(pins), spread_box_height(pins)) > 0)
        side = spread_box_longer_side(pins);
    return spread_box_union(pins,
                            spread_box_around(spread_box_centre(pins), (SpreadPoint){side, side}));
}

/* Pinned nodes at their pins, and all others at the origin. */
static SpreadDrawing *blank_drawing(const SpreadGraph *graph)
{
    g_autofree SpreadPoint *position = g_new0(SpreadPoint, graph->n_nodes);
    for (int i = 0; graph->source->pinned && i < graph->n_nodes; i++) {
        if (graph->source->pinned[i])
            position[i] = graph->source->position[i];
    }
    return spread_drawing_new(graph, position);
}

static gboolean place_graph(SpreadJob *job, SpreadCorrectionContext *context, GError **error)
{
    g_auto(SpreadLayoutProblem) problem =
        spread_problem_from_context(context, spread_job_number(job, "fill"));
    g_autoptr(SpreadCsr) net_model = spread_net_model_new(job->graph);
    if (net_model)
        problem.graph = net_model;
    double spacing = spread_problem_spacing(&problem);
    g_autofree double *volume = g_new(double, context->n);
    for (int i = 0; i < context->n; i++)
        volume[i] = MAX(problem.size[i].x / spacing * problem.size[i].y / spacing, MIN_VOLUME);
    g_autoptr(SpreadComponentRegions) regions =
        spread_regions_new(problem.graph, volume, problem.domain);

    Placement placement = {job, problem, volume, regions};
    if (!place_components(&placement, error))
        return FALSE;
    if ((regions->components.n > 1 || context->size || context->pinned) &&
        !correct_whole_graph(&placement, error))
        return FALSE;
    spread_problem_set_statistics(&problem, job->statistics);
    return TRUE;
}

static SpreadDrawing *run_placement(SpreadJob *job, GError **error)
{
    g_autoptr(SpreadDrawing) blank = blank_drawing(job->graph);
    if (job->graph->n_nodes == 0)
        return g_steal_pointer(&blank);

    g_autoptr(SpreadCorrectionContext) context = spread_correction_context_new(job, blank);
    context->domain = default_domain(context, spread_job_number(job, "fill"));
    if (!spread_domain_set(context, spread_job_box(job, "frame"), error) ||
        !place_graph(job, context, error))
        return NULL;
    return spread_remove_overlaps(context, context->position, job, error);
}

static const SpreadParameter parameters[] = {
    SPREAD_FILL_PARAMETER("0.9"),
    {.name = "effort",
     .label = N_("Effort"),
     .help = N_("More effort tries more initial layouts and gives shorter edges"),
     .type = SPREAD_PARAMETER_CHOICE,
     .default_value = "extended",
     .choices = spread_effort_choices},
    SPREAD_DOMAIN_PARAMETER,
    SPREAD_MARGIN_PARAMETER,
    {0},
};

const SpreadMethod spread_placement_method = {
    .name = "placement",
    .label = N_("Placement"),
    .summary = N_("Fills a rectangle evenly and keeps the edges short, as on a chip"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = parameters,
    .run = run_placement,
};
