#include "app/model/run.h"

#include "app/model/verdict.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

static GPtrArray *frames_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref);
}

SpreadRun *spread_run_new_layout(SpreadRecipe *recipe, const SpreadGraph *graph,
                                 const SpreadDrawing *reference)
{
    SpreadRun *run = g_new0(SpreadRun, 1);
    run->recipe = recipe;
    run->graph = spread_graph_ref(graph);
    run->reference = reference ? spread_drawing_ref(reference) : NULL;
    run->frames = frames_new();
    g_mutex_init(&run->lock);
    return run;
}

SpreadRun *spread_run_new_correction(SpreadRecipe *recipe, const SpreadVersion *start)
{
    SpreadRun *run = spread_run_new_layout(recipe, spread_version_drawing(start)->graph, NULL);
    run->start = spread_version_ref(start);
    return run;
}

void spread_run_free(SpreadRun *run)
{
    spread_recipe_free(run->recipe);
    spread_graph_unref(run->graph);
    g_clear_pointer(&run->start, spread_version_unref);
    g_clear_pointer(&run->reference, spread_drawing_unref);
    g_clear_pointer(&run->result, spread_version_unref);
    g_clear_pointer(&run->notices, g_ptr_array_unref);
    g_clear_pointer(&run->last, spread_frame_unref);
    g_clear_pointer(&run->warp, spread_field_unref);
    g_ptr_array_unref(run->frames);
    g_mutex_clear(&run->lock);
    g_free(run);
}

const SpreadMethod *spread_run_method(const SpreadRun *run)
{
    return run->start ? run->recipe->correction : run->recipe->layout;
}

static void on_progress(double fraction, gpointer data)
{
    SpreadRun *run = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
    run->progress = fraction;
}

static gboolean has_fields(const SpreadFrame *frame)
{
    for (int f = 0; f < SPREAD_N_FIELDS; f++) {
        if (frame->fields[f])
            return TRUE;
    }
    return FALSE;
}

static void on_frame(const SpreadFrame *frame, gpointer data)
{
    SpreadRun *run = data;
    g_clear_pointer(&run->last, spread_frame_unref);
    /* Fields cannot be turned with their drawing. */
    run->last = run->reference && !has_fields(frame)
                    ? spread_frame_with_drawing(frame, spread_align(frame->drawing, run->reference))
                    : spread_frame_ref(frame);
    if (frame->fields[SPREAD_FIELD_WARP]) {
        g_clear_pointer(&run->warp, spread_field_unref);
        run->warp = spread_field_ref(frame->fields[SPREAD_FIELD_WARP]);
    }

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
    g_ptr_array_add(run->frames, spread_frame_ref(run->last));
}

double spread_run_collect(SpreadRun *run, SpreadTimeline *timeline)
{
    g_mutex_lock(&run->lock);
    g_autoptr(GPtrArray) frames = run->frames;
    run->frames = frames_new();
    double progress = run->progress;
    g_mutex_unlock(&run->lock);

    for (guint k = 0; k < frames->len; k++)
        spread_timeline_append(timeline, frames->pdata[k]);
    return progress;
}

static SpreadVersion *layout_result(const SpreadRun *run, const SpreadOutcome *outcome,
                                    GCancellable *cancellable)
{
    SpreadDrawing *drawing = run->reference ? spread_align(outcome->after, run->reference)
                                            : spread_drawing_ref(outcome->after);
    SpreadVersion *version =
        spread_version_new(spread_frame_new(drawing, "%s", _("result")), outcome->layout);
    version->seconds = outcome->layout_seconds;
    version->verdict = spread_version_is_ordering(version)
                           ? spread_verdict_on_ordering(outcome->layout, drawing)
                           : spread_verdict_on_layout(drawing, cancellable);
    return version;
}

/* The overlays that describe the whole correction stay on its result. */
static SpreadFrame *corrected_frame(const SpreadRun *run, const SpreadDrawing *drawing)
{
    SpreadFrame *frame = spread_frame_new(spread_drawing_ref(drawing), "%s", _("result"));
    for (int f = 0; run->last && f < SPREAD_N_FIELDS; f++) {
        const SpreadField *field = f == SPREAD_FIELD_WARP ? run->warp : run->last->fields[f];
        if (field && f != SPREAD_FIELD_DENSITY)
            frame->fields[f] = spread_field_ref(field);
    }
    return frame;
}

static SpreadVersion *correction_result(const SpreadRun *run, const SpreadOutcome *outcome,
                                        GCancellable *cancellable)
{
    const SpreadMethod *method = run->recipe->correction;
    gboolean regional = g_hash_table_contains(run->recipe->values, "region");
    SpreadVersion *version =
        spread_version_derive(run->start, corrected_frame(run, outcome->after));
    version->uncluttered = !regional && method != &spread_crossings_method;
    if (version->uncluttered || !version->before) {
        g_clear_pointer(&version->before, spread_version_unref);
        version->before = spread_version_ref(run->start);
    }

    g_free(version->title);
    version->title = g_strdup_printf("%s + %s", version->before->title,
                                     regional ? _("Region") : _(method->label));
    version->seconds += outcome->correction_seconds;
    version->verdict =
        spread_verdict_on_correction(method, outcome->before, outcome->after, cancellable);
    return version;
}

gboolean spread_run_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadRun *run = data;
    SpreadWatcher watcher = {.progress = on_progress, .frame = on_frame, .data = run};
    const SpreadDrawing *start = run->start ? spread_version_drawing(run->start) : NULL;
    g_autoptr(SpreadOutcome) outcome =
        spread_recipe_run(run->recipe, run->graph, start, &watcher, cancellable, error);
    if (!outcome)
        return FALSE;

    run->notices = g_ptr_array_ref(outcome->notices);
    if (!start)
        run->result = layout_result(run, outcome, cancellable);
    else if (!outcome->unchanged)
        run->result = correction_result(run, outcome, cancellable);
    return TRUE;
}
