/* The `auto` correction, which the Unclutter button runs. Each step first measures whether the
 * drawing has the fault that it corrects. A drawing of dots that is not in layers may be very
 * large, so its edges are measured only to say what remains. */
#include "core/shown-edges.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "route/clutter.h"
#include "unclutter/communities.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"
#include "unclutter/implied-edges.h"
#include "unclutter/provenance.h"
#include "unclutter/remaining-clutter.h"
#include "unclutter/simplify.h"
#include "unclutter/step-sequence.h"
#include "unclutter/summary.h"

/* The gains in readability that justify hiding edges or a new layout, and a new order within the
 * layers. Another run of the same search seldom gains as much, so a second click changes nothing.
 */
#define MIN_SIMPLIFY_GAIN 1.25
#define MIN_CROSSINGS_GAIN 1.1
/* Routing more edges takes longer than a click should. */
#define MAX_ROUTED_EDGES 20000

/* Where each step ends, as a fraction of the progress. Diagrams and networks take different ones.
 */
#define SIMPLIFY_END 0.35
#define CROSSINGS_END 0.45
#define COMMUNITIES_END 0.65
#define TRANSPORT_END 0.8

typedef struct {
    SpreadStepSequence *steps;
    SpreadJob *job;
    gboolean keeps_layout; /* the file or the user chose positions */
    GString *summary;
    SpreadReadability readability; /* see present_readability() */
    int n_steps_measured;          /* how many were kept when that was measured, or -1 */
} Plan;

static gboolean is_on(const Plan *plan, const char *step_switch)
{
    return !plan->steps->error && spread_job_number(plan->job, step_switch);
}

static SpreadReadability readability_of(const Plan *plan, const SpreadDrawing *drawing)
{
    return spread_readability(drawing, spread_job_number(plan->job, "aspect-ratio"),
                              plan->job->cancellable);
}

static void record_readability(Plan *plan, SpreadReadability readability)
{
    plan->readability = readability;
    plan->n_steps_measured = (int)plan->job->steps->len;
}

/* Of the drawing after the steps kept so far, which is measured only once. */
static SpreadReadability present_readability(Plan *plan)
{
    if (plan->n_steps_measured != (int)plan->job->steps->len)
        record_readability(plan, readability_of(plan, plan->steps->drawing));
    return plan->readability;
}

static gboolean keep_if_more_readable(Plan *plan, const SpreadMethod *method, double end,
                                      double min_gain)
{
    const SpreadDrawing *proposal =
        spread_step_propose(plan->steps, method, plan->steps->drawing, end);
    if (!proposal)
        return FALSE;
    SpreadReadability after = readability_of(plan, proposal);
    if (!(spread_readability_gain(present_readability(plan), after) >= min_gain))
        return FALSE;
    spread_step_keep(plan->steps);
    record_readability(plan, after);
    return TRUE;
}

/* Edges are hidden only from a tangle, and never a circuit's: no other path implies a wire. */
static gboolean may_hide_edges(Plan *plan)
{
    const SpreadGraph *graph = plan->job->graph;
    return spread_is_tangled(present_readability(plan)) &&
           graph->source->format != SPREAD_SOURCE_CIRCUIT &&
           spread_has_many_implied_edges(
               graph, (SpreadHideMode)spread_job_number(plan->job, "hide"), plan->job->cancellable);
}

static void simplify(Plan *plan)
{
    if (!is_on(plan, "auto-simplify"))
        return;
    gboolean hides = may_hide_edges(plan);
    if (!hides && !spread_is_illegible(present_readability(plan)) &&
        !spread_is_elongated(present_readability(plan)))
        return;
    if (!hides)
        g_hash_table_insert(plan->steps->values, "hide", "none");
    if (plan->keeps_layout)
        g_hash_table_insert(plan->steps->values, "keep-positions", "true");
    if (!keep_if_more_readable(plan, &spread_simplify_method, SIMPLIFY_END, MIN_SIMPLIFY_GAIN))
        return;
    int n_hidden = spread_drawing_n_hidden_edges(plan->steps->drawing) -
                   spread_drawing_n_hidden_edges(plan->job->start);
    spread_summary_add_simplification(plan->summary, n_hidden);
    plan->job->statistics[SPREAD_STATISTIC_CROSSINGS] = present_readability(plan).crossings;
}

static void reduce_crossings(Plan *plan)
{
    if (!plan->keeps_layout && is_on(plan, "auto-crossings") &&
        spread_is_tangled(present_readability(plan)) &&
        spread_drawing_has_layers(plan->steps->drawing) &&
        keep_if_more_readable(plan, &spread_crossings_method, CROSSINGS_END, MIN_CROSSINGS_GAIN))
        spread_summary_add(plan->summary, _("layers reordered"));
}

/* Clusters already say how the nodes are grouped. */
static void separate_communities(Plan *plan)
{
    const SpreadJob *job = plan->job;
    const SpreadDrawing *drawing = plan->steps->drawing;
    if (!is_on(plan, "auto-communities") || drawing->communities || drawing->implied ||
        spread_drawing_is_from_file(drawing) || spread_drawing_has_layers(drawing) ||
        spread_graph_has_clusters(job->graph))
        return;
    g_autoptr(SpreadDrawing) start = spread_drawing_copy(drawing);
    start->communities = spread_hidden_communities(drawing, job->seed, job->cancellable);
    if (start->communities &&
        spread_step_apply(plan->steps, &spread_communities_method, start, COMMUNITIES_END))
        spread_summary_add(plan->summary, "%s", plan->steps->step.summary);
}

static void transport_boxes(Plan *plan)
{
    const SpreadDrawing *drawing = plan->steps->drawing;
    GCancellable *cancellable = plan->job->cancellable;
    double before = spread_measure(SPREAD_MEASURE_OVERLAPS, drawing, NULL, cancellable).value;
    if (!spread_step_apply(plan->steps, &spread_transport_method, drawing, TRANSPORT_END))
        return;
    drawing = plan->steps->drawing;
    if (before > 0)
        spread_summary_add(
            plan->summary, _("overlaps %'.0f → %'.0f"), before,
            spread_measure(SPREAD_MEASURE_OVERLAPS, drawing, NULL, cancellable).value);
    else
        spread_summary_add(plan->summary, _("nodes spread out"));
}

/* Communities are dense on purpose. */
static void transport_dots(Plan *plan)
{
    const SpreadDrawing *drawing = plan->steps->drawing;
    int n = drawing->graph->n_nodes;
    double before = spread_crowding(drawing->position, n);
    if ((drawing->communities && before == 0) ||
        !spread_step_apply(plan->steps, &spread_transport_method, drawing, TRANSPORT_END))
        return;
    if (before >= 0.01)
        spread_summary_add(plan->summary, _("crowded nodes %.0f%% → %.0f%%"), 100 * before,
                           100 * spread_crowding(plan->steps->drawing->position, n));
    else
        spread_summary_add(plan->summary, _("nodes spread out"));
}

static int count_collisions(const Plan *plan, const SpreadDrawing *drawing)
{
    SpreadClutter clutter = spread_count_clutter(drawing, plan->job->cancellable);
    return clutter.n_edges_through + clutter.n_labels_colliding;
}

static void route(Plan *plan)
{
    const SpreadDrawing *drawing = plan->steps->drawing;
    if (!is_on(plan, "auto-route") || drawing->graph->n_edges > MAX_ROUTED_EDGES)
        return;
    int before = count_collisions(plan, drawing);
    const SpreadDrawing *proposal =
        before > 0 ? spread_step_propose(plan->steps, &spread_route_method, drawing, 1) : NULL;
    if (proposal && count_collisions(plan, proposal) < before)
        spread_step_keep(plan->steps);
}

/* Any step that moves nodes also changes these. */
static void summarise_collisions(Plan *plan)
{
    SpreadClutter before = spread_count_clutter(plan->job->start, plan->job->cancellable);
    SpreadClutter after = spread_count_clutter(plan->steps->drawing, plan->job->cancellable);
    if (after.n_edges_through != before.n_edges_through)
        spread_summary_add(plan->summary, _("edges through nodes %'d → %'d"),
                           before.n_edges_through, after.n_edges_through);
    if (after.n_labels_colliding != before.n_labels_colliding)
        spread_summary_add(plan->summary, _("colliding labels %'d → %'d"),
                           before.n_labels_colliding, after.n_labels_colliding);
}

static void bundle(Plan *plan)
{
    const SpreadDrawing *drawing = plan->steps->drawing;
    if (is_on(plan, "auto-bundle") && drawing->communities && !spread_drawing_is_bundled(drawing) &&
        spread_step_apply(plan->steps, &spread_bundle_method, drawing, 1))
        spread_summary_add(plan->summary, "%s", plan->steps->step.summary);
}

/* The notice of a step is more specific, so it takes precedence. */
static void summarise_readability(Plan *plan, SpreadReadability before)
{
    SpreadReadability after = present_readability(plan);
    spread_summary_add_readability(plan->summary, before, after);
    if (plan->job->steps->len > 0 && !plan->job->notice)
        plan->job->notice =
            spread_describe_poor_readability(plan->steps->drawing, after, plan->job->cancellable);
}

static void unclutter_boxes(Plan *plan)
{
    SpreadReadability before = present_readability(plan);
    simplify(plan);
    reduce_crossings(plan);
    separate_communities(plan);
    if (is_on(plan, "auto-transport"))
        transport_boxes(plan);
    /* A network too large to read at once is seen as a map, where single edges matter less. */
    if (plan->steps->drawing->communities && spread_is_illegible(present_readability(plan)))
        bundle(plan);
    if (spread_drawing_is_bundled(plan->steps->drawing))
        return;
    route(plan);
    if (plan->job->steps->len == 0)
        return;
    summarise_readability(plan, before);
    summarise_collisions(plan);
}

static void unclutter_dots_in_layers(Plan *plan)
{
    SpreadReadability before = present_readability(plan);
    simplify(plan);
    reduce_crossings(plan);
    summarise_readability(plan, before);
}

static void unclutter_dots(Plan *plan)
{
    separate_communities(plan);
    if (is_on(plan, "auto-transport"))
        transport_dots(plan);
    bundle(plan);
}

static void unclutter(Plan *plan)
{
    if (spread_graph_has_boxes(plan->job->graph))
        unclutter_boxes(plan);
    else if (spread_drawing_has_layers(plan->job->start))
        unclutter_dots_in_layers(plan);
    else
        unclutter_dots(plan);
}

static gboolean has_step_off(const SpreadJob *job)
{
    for (const SpreadParameter *p = job->method->parameters; p->name; p++) {
        if (g_str_has_prefix(p->name, "auto-") && !spread_job_number(job, p->name))
            return TRUE;
    }
    return FALSE;
}

static SpreadDrawing *skip(Plan *plan, GError **error)
{
    SpreadJob *job = plan->job;
    g_autofree char *remaining = spread_describe_remaining_clutter(
        job->start, present_readability(plan), has_step_off(job), job->cancellable);
    if (!spread_job_progress(job, 1, error))
        return NULL;
    return spread_correction_skip(job, remaining ? remaining : _("The drawing is already clear."));
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    g_auto(SpreadStepSequence) steps = spread_step_sequence_begin(job);
    g_autoptr(GString) summary = g_string_new(NULL);
    Plan plan = {
        .steps = &steps,
        .job = job,
        .keeps_layout =
            spread_drawing_is_from_file(job->start) || spread_drawing_has_pins(job->start),
        .summary = summary,
        .n_steps_measured = -1,
    };
    /* Only `transport` can be confined to a region. */
    gboolean is_regional = !spread_box_is_empty(spread_job_box(job, "region"));
    if (is_regional && spread_step_apply(&steps, &spread_transport_method, job->start, 1))
        spread_summary_add(summary, _("nodes spread out"));
    else if (!is_regional)
        unclutter(&plan);

    if (steps.error || !spread_job_progress(job, 1, &steps.error)) {
        g_propagate_error(error, g_steal_pointer(&steps.error));
        return NULL;
    }
    if (job->steps->len == 0)
        return is_regional ? spread_correction_skip(job, steps.step.notice) : skip(&plan, error);
    job->summary = spread_summary_finish(summary);
    return g_steal_pointer(&steps.drawing);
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
    SPREAD_HIDE_PARAMETER,
    SPREAD_ASPECT_RATIO_PARAMETER,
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
