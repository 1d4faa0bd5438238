#include "app/model/recipe-task.h"

#include "app/model/summary.h"
#include "layout/align.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

static GPtrArray *frames_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref);
}

SpreadRecipeTask *spread_recipe_task_new_layout(SpreadRecipe *recipe, const SpreadGraph *graph,
                                                const SpreadDrawing *reference)
{
    SpreadRecipeTask *task = g_new0(SpreadRecipeTask, 1);
    task->recipe = recipe;
    task->graph = spread_graph_ref(graph);
    task->reference = reference ? spread_drawing_ref(reference) : NULL;
    task->frames = frames_new();
    g_mutex_init(&task->lock);
    return task;
}

SpreadRecipeTask *spread_recipe_task_new_correction(SpreadRecipe *recipe,
                                                    const SpreadSnapshot *start)
{
    SpreadRecipeTask *task =
        spread_recipe_task_new_layout(recipe, spread_snapshot_drawing(start)->graph, NULL);
    task->start = spread_snapshot_ref(start);
    return task;
}

void spread_recipe_task_free(SpreadRecipeTask *task)
{
    spread_recipe_free(task->recipe);
    spread_graph_unref(task->graph);
    g_clear_pointer(&task->start, spread_snapshot_unref);
    g_clear_pointer(&task->reference, spread_drawing_unref);
    g_clear_pointer(&task->result, spread_snapshot_unref);
    g_clear_pointer(&task->notices, g_ptr_array_unref);
    g_clear_pointer(&task->last, spread_frame_unref);
    g_clear_pointer(&task->warp, spread_field_unref);
    g_ptr_array_unref(task->frames);
    g_mutex_clear(&task->lock);
    g_free(task);
}

const SpreadMethod *spread_recipe_task_method(const SpreadRecipeTask *task)
{
    return task->start ? task->recipe->corrections[0] : task->recipe->layout;
}

static void on_progress(double fraction, gpointer data)
{
    SpreadRecipeTask *task = data;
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
    SpreadRecipeTask *task = data;
    g_clear_pointer(&task->last, spread_frame_unref);
    /* Fields cannot be rotated with their drawing. */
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

double spread_recipe_task_collect(SpreadRecipeTask *task, SpreadTimeline *timeline)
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

static SpreadSnapshot *layout_result(const SpreadRecipeTask *task, const SpreadRecipeResult *result,
                                     GCancellable *cancellable)
{
    SpreadDrawing *drawing = task->reference ? spread_align(result->after, task->reference)
                                             : spread_drawing_ref(result->after);
    SpreadSnapshot *snapshot =
        spread_snapshot_new(spread_frame_new(drawing, "%s", _("result")), result->layout);
    snapshot->seconds = result->layout_seconds;
    snapshot->summary = spread_snapshot_is_ordering(snapshot)
                            ? spread_summarise_ordering(result->layout, drawing)
                            : spread_summarise_layout(drawing, cancellable);
    return snapshot;
}

/* The result keeps the fields that describe the whole correction. */
static SpreadFrame *corrected_frame(const SpreadRecipeTask *task, const SpreadDrawing *drawing)
{
    SpreadFrame *frame = spread_frame_new(spread_drawing_ref(drawing), "%s", _("result"));
    for (int f = 0; task->last && f < SPREAD_N_FIELDS; f++) {
        const SpreadField *field = f == SPREAD_FIELD_WARP ? task->warp : task->last->fields[f];
        if (field && f != SPREAD_FIELD_DENSITY)
            frame->fields[f] = spread_field_ref(field);
    }
    return frame;
}

static SpreadSnapshot *correction_result(const SpreadRecipeTask *task,
                                         const SpreadRecipeResult *result,
                                         GCancellable *cancellable)
{
    const SpreadMethod *method = task->recipe->corrections[0];
    gboolean regional = g_hash_table_contains(task->recipe->values, "region");
    SpreadSnapshot *snapshot =
        spread_snapshot_derive(task->start, corrected_frame(task, result->after));
    snapshot->uncluttered = !regional && method != &spread_crossings_method;
    if (snapshot->uncluttered || !snapshot->before) {
        g_clear_pointer(&snapshot->before, spread_snapshot_unref);
        snapshot->before = spread_snapshot_ref(task->start);
    }

    g_free(snapshot->title);
    snapshot->title = g_strdup_printf("%s + %s", snapshot->before->title,
                                      regional ? _("Region") : _(method->label));
    snapshot->seconds += result->correction_seconds;
    snapshot->summary =
        spread_summarise_correction(method, result->before, result->after, cancellable);
    return snapshot;
}

gboolean spread_recipe_task_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadRecipeTask *task = data;
    SpreadObserver observer = {.progress = on_progress, .frame = on_frame, .data = task};
    const SpreadDrawing *start = task->start ? spread_snapshot_drawing(task->start) : NULL;
    g_autoptr(SpreadRecipeResult) result =
        spread_recipe_run(task->recipe, task->graph, start, &observer, cancellable, error);
    if (!result)
        return FALSE;

    task->notices = g_ptr_array_ref(result->notices);
    if (!start)
        task->result = layout_result(task, result, cancellable);
    else if (!result->unchanged)
        task->result = correction_result(task, result, cancellable);
    return TRUE;
}
