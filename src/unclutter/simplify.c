/* The `simplify` correction: hides the edges that other paths imply, and lays out the rest again to
 * fit the screen. */
#include "unclutter/simplify.h"

#include "core/shown-edges.h"
#include "layout/align.h"
#include "layout/layered/layered.h"
#include "layout/layouts.h"
#include "unclutter/compaction.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"
#include "unclutter/implied-edges.h"
#include "unclutter/provenance.h"
#include "unclutter/summary.h"

/* With no edge hidden, a smaller gain is not worth losing the drawing that the reader knows. */
#define MIN_GAIN 1.25
/* A graph with more implied edges than others is a hierarchy, and is put in layers whatever its
 * layout was, if that is no more work than this, which takes a few seconds. */
#define MAX_WORK_FOR_NEW_LAYERS 30000

#define REDUCTION_PROGRESS 0.05

const char *const spread_hide_choices[] = {N_("plain"), N_("all"), N_("none"), NULL};

typedef enum {
    NEW_LAYOUT_NONE,
    NEW_LAYOUT_LAYERS,
    NEW_LAYOUT_FORCE,
} NewLayout;

static NewLayout choose_layout(const SpreadJob *job, const SpreadGraph *rest, int n_hidden)
{
    if (spread_job_number(job, "keep-positions") || spread_drawing_has_pins(job->start) ||
        rest->n_nodes < 2)
        return NEW_LAYOUT_NONE;
    if (spread_drawing_has_layers(job->start) ||
        (spread_graph_has_boxes(rest) && n_hidden > rest->n_edges &&
         spread_layered_estimate(rest).work <= MAX_WORK_FOR_NEW_LAYERS))
        return NEW_LAYOUT_LAYERS;
    return n_hidden > 0 ? NEW_LAYOUT_FORCE : NEW_LAYOUT_NONE;
}

static SpreadDrawing *lay_out_by_force(const SpreadJob *job, GError **error)
{
    g_auto(SpreadJob) step = spread_job_step(job, &spread_force_method, NULL, 0, 1);
    step.values = NULL;
    step.observer.frame = NULL;
    g_autoptr(SpreadDrawing) drawing = spread_force_method.run(&step, error);
    return drawing ? spread_align(drawing, job->start) : NULL;
}

/* `rest` is the job's start without the implied edges. */
static SpreadDrawing *lay_out(SpreadJob *job, const SpreadDrawing *rest, NewLayout layout,
                              GError **error)
{
    if (layout == NEW_LAYOUT_NONE)
        return spread_drawing_copy(rest);
    g_auto(SpreadJob) step = spread_job_step(job, job->method, rest, REDUCTION_PROGRESS, 1);
    step.graph = rest->graph;
    SpreadDrawing *drawing = layout == NEW_LAYOUT_LAYERS ? spread_compact_layers(&step, error)
                                                         : lay_out_by_force(&step, error);
    job->notice = g_steal_pointer(&step.notice);
    return drawing;
}

static const char *explain_no_change(const SpreadJob *job, NewLayout layout)
{
    SpreadHideMode mode = (SpreadHideMode)spread_job_number(job, "hide");
    if (mode == SPREAD_HIDE_NONE)
        return layout == NEW_LAYOUT_LAYERS ? _("No layout fits the screen much better.")
                                           : _("Simplify is set to hide no edge.");
    g_autofree guint8 *implied = g_new(guint8, job->graph->n_edges);
    if (spread_find_implied_edges(job->graph, SPREAD_HIDE_ALL, implied, job->cancellable) > 0)
        return _(
            "Every implied edge has a label or a port; to hide these, set Simplify to hide all.");
    return layout == NEW_LAYOUT_LAYERS
               ? _("There is no implied edge to hide, and no layout fits the screen much better.")
               : _("There is no implied edge to hide.");
}

static SpreadDrawing *skip(SpreadJob *job, NewLayout layout)
{
    g_free(job->notice);
    return spread_correction_skip(job, explain_no_change(job, layout));
}

/* Compares `drawing` with the job's start. Returns whether it is worth having, and then sets the
 * job's summary and crossings. */
static gboolean judge(SpreadJob *job, const SpreadDrawing *drawing, int n_hidden)
{
    double aspect_ratio = spread_job_number(job, "aspect-ratio");
    SpreadReadability before = spread_readability(job->start, aspect_ratio, job->cancellable);
    SpreadReadability after = spread_readability(drawing, aspect_ratio, job->cancellable);
    if (n_hidden == 0 && spread_readability_gain(before, after) < MIN_GAIN)
        return FALSE;

    g_autoptr(GString) text = g_string_new(NULL);
    spread_summary_add_simplification(text, n_hidden);
    spread_summary_add_readability(text, before, after);
    job->summary = spread_summary_finish(text);
    job->statistics[SPREAD_STATISTIC_CROSSINGS] = after.crossings;
    return TRUE;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    g_autofree guint8 *implied = g_new(guint8, job->graph->n_edges);
    int n_hidden = spread_find_implied_edges(
        job->graph, (SpreadHideMode)spread_job_number(job, "hide"), implied, job->cancellable);
    if (!spread_job_progress(job, REDUCTION_PROGRESS, error))
        return NULL;
    g_autoptr(SpreadDrawing) rest = n_hidden > 0 ? spread_drawing_without_edges(job->start, implied)
                                                 : spread_drawing_ref(job->start);
    NewLayout layout = choose_layout(job, rest->graph, n_hidden);
    if (n_hidden == 0 && layout == NEW_LAYOUT_NONE)
        return skip(job, layout);
    g_autoptr(SpreadDrawing) drawing = lay_out(job, rest, layout, error);
    if (!drawing)
        return NULL;

    gboolean is_kept = job->is_proposal || judge(job, drawing, n_hidden);
    if (!spread_job_progress(job, 1, error))
        return NULL;
    if (!is_kept)
        return skip(job, layout);

    SpreadDrawing *result =
        n_hidden > 0 ? spread_drawing_on_parent(drawing) : g_steal_pointer(&drawing);
    if (spread_job_wants_frames(job) && n_hidden > 0)
        spread_job_emit_frame(
            job, spread_frame_new(spread_drawing_on_parent(rest), "%s", _("hiding implied edges")));
    if (spread_job_wants_frames(job) && layout != NEW_LAYOUT_NONE)
        spread_correction_emit_movement(job, result, _("laying out again"));
    return result;
}

static const SpreadParameter parameters[] = {
    SPREAD_HIDE_PARAMETER,
    SPREAD_ASPECT_RATIO_PARAMETER,
    {"keep-positions", N_("Keep positions"),
     N_("Only hide edges, and leave the nodes where they are"), SPREAD_PARAMETER_FLAG, "false"},
    {NULL},
};

const SpreadMethod spread_simplify_method = {
    .name = "simplify",
    .label = N_("Simplify"),
    .summary = N_("Hides the edges that other paths imply, and fits the rest to the screen"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run,
};
