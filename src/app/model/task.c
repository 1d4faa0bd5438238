#include "app/model/task.h"

#include "app/model/verdict.h"
#include "layout/align.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

static GPtrArray *frames_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref);
}

SpreadTask *spread_task_new_layout(SpreadRecipe *recipe, const SpreadGraph *graph,
                                   const SpreadDrawing *reference)
{
    SpreadTask *task = g_new0(SpreadTask, 1);
    task->recipe = recipe;
    task->graph = spread_graph_ref(graph);
    task->reference = reference ? spread_drawing_ref(reference) : NULL;
    task->frames = frames_new();
    g_mutex_init(&task->lock);
    return task;
}

SpreadTask *spread_task_new_correction(SpreadRecipe *recipe, const SpreadVersion *start)
{
    SpreadTask *task = spread_task_new_layout(recipe, spread_version_drawing(start)->graph, NULL);
    task->start = spread_version_ref(start);
    return task;
}

void spread_task_free(SpreadTask *task)
{
    spread_recipe_free(task->recipe);
    spread_graph_unref(task->graph);
    g_clear_pointer(&task->start, spread_version_unref);
    g_clear_pointer(&task->reference, spread_drawing_unref);
    g_clear_pointer(&task->result, spread_version_unref);
    g_clear_pointer(&task->notices, g_ptr_array_unref);
    g_clear_pointer(&task->last, spread_frame_unref);
    g_clear_pointer(&task->warp, spread_field_unref);
    g_ptr_array_unref(task->frames);
    g_mutex_clear(&task->lock);
    g_free(task);
}

const SpreadMethod *spread_task_method(const SpreadTask *task)
{
    return task->start ? task->recipe->corrections[0] : task->recipe->layout;
}

static void on_progress(double fraction, gpointer data)
{
    SpreadTask *task = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&task->lock);
    task->progress = fraction;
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
    SpreadTask *task = data;
    g_clear_pointer(&task->last, spread_frame_unref);
    /* Fields cannot be turned with their drawing. */
    task->last =
        task->reference && !has_fields(frame)
            ? spread_frame_with_drawing(frame, spread_align(frame->drawing, task->reference))
            : spread_frame_ref(frame);
    if (frame->fields[SPREAD_FIELD_WARP]) {
        g_clear_pointer(&task->warp, spread_field_unref);
        task->warp = spread_field_ref(frame->fields[SPREAD_FIELD_WARP]);
    }

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&task->lock);
    g_ptr_array_add(task->frames, spread_frame_ref(task->last));
}

double spread_task_collect(SpreadTask *task, SpreadTimeline *timeline)
{
    g_mutex_lock(&task->lock);
    g_autoptr(GPtrArray) frames = task->frames;
    task->frames = frames_new();
    double progress = task->progress;
    g_mutex_unlock(&task->lock);

    for (guint k = 0; k < frames->len; k++)
        spread_timeline_append(timeline, frames->pdata[k]);
    return progress;
}

static SpreadVersion *layout_result(const SpreadTask *task, const SpreadRecipeResult *outcome,
                                    GCancellable *cancellable)
{
    SpreadDrawing *drawing = task->reference ? spread_align(outcome->after, task->reference)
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
static SpreadFrame *corrected_frame(const SpreadTask *task, const SpreadDrawing *drawing)
{
    SpreadFrame *frame = spread_frame_new(spread_drawing_ref(drawing), "%s", _("result"));
    for (int f = 0; task->last && f < SPREAD_N_FIELDS; f++) {
        const SpreadField *field = f == SPREAD_FIELD_WARP ? task->warp : task->last->fields[f];
        if (field && f != SPREAD_FIELD_DENSITY)
            frame->fields[f] = spread_field_ref(field);
    }
    return frame;
}

static SpreadVersion *correction_result(const SpreadTask *task, const SpreadRecipeResult *outcome,
                                        GCancellable *cancellable)
{
    const SpreadMethod *method = task->recipe->corrections[0];
    gboolean regional = g_hash_table_contains(task->recipe->values, "region");
    SpreadVersion *version =
        spread_version_derive(task->start, corrected_frame(task, outcome->after));
    version->uncluttered = !regional && method != &spread_crossings_method;
    if (version->uncluttered || !version->before) {
        g_clear_pointer(&version->before, spread_version_unref);
        version->before = spread_version_ref(task->start);
    }

    g_free(version->title);
    version->title = g_strdup_printf("%s + %s", version->before->title,
                                     regional ? _("Region") : _(method->label));
    version->seconds += outcome->correction_seconds;
    version->verdict =
        spread_verdict_on_correction(method, outcome->before, outcome->after, cancellable);
    return version;
}

gboolean spread_task_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadTask *task = data;
    SpreadObserver watcher = {.progress = on_progress, .frame = on_frame, .data = task};
    const SpreadDrawing *start = task->start ? spread_version_drawing(task->start) : NULL;
    g_autoptr(SpreadRecipeResult) outcome =
        spread_recipe_run(task->recipe, task->graph, start, &watcher, cancellable, error);
    if (!outcome)
        return FALSE;

    task->notices = g_ptr_array_ref(outcome->notices);
    if (!start)
        task->result = layout_result(task, outcome, cancellable);
    else if (!outcome->unchanged)
        task->result = correction_result(task, outcome, cancellable);
    return TRUE;
}
