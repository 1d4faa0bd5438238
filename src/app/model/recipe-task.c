#include "app/model/recipe-task.h"

#include "app/model/cost.h"
#include "app/model/focus.h"
#include "app/model/stable-layout.h"
#include "app/model/summary.h"
#include "app/model/transition.h"
#include "layout/align.h"
#include "layout/layouts.h"
#include "unclutter/corrections.h"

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

SpreadRecipeTask *spread_recipe_task_new_focus(SpreadRecipe *layout, SpreadRecipe *correction,
                                               SpreadFocus *focus, const SpreadDrawing *previous)
{
    SpreadRecipeTask *task =
        spread_recipe_task_new_layout(layout, spread_snapshot_graph(focus->whole), NULL);
    task->focus = focus;
    task->previous = spread_drawing_ref(previous);
    task->correction = correction;
    task->resembles = TRUE;
    return task;
}

void spread_recipe_task_free(SpreadRecipeTask *task)
{
    spread_recipe_free(task->recipe);
    spread_graph_unref(task->graph);
    g_clear_pointer(&task->start, spread_snapshot_unref);
    g_clear_pointer(&task->reference, spread_drawing_unref);
    g_clear_pointer(&task->result, spread_snapshot_unref);
    g_free(task->notices);
    spread_focus_unref(task->focus);
    g_clear_pointer(&task->previous, spread_drawing_unref);
    spread_recipe_free(task->correction);
    g_clear_pointer(&task->last, spread_frame_unref);
    g_clear_pointer(&task->warp, spread_field_unref);
    g_ptr_array_unref(task->frames);
    g_mutex_clear(&task->lock);
    g_free(task);
}

const SpreadMethod *spread_recipe_task_method(const SpreadRecipeTask *task)
{
    const SpreadRecipe *recipe = task->correction ? task->correction : task->recipe;
    return recipe->n_corrections > 0 ? recipe->corrections[recipe->n_corrections - 1]
                                     : recipe->layout;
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

/* Joins sentences or clauses into a paragraph. Returns NULL if there are none. */
static char *join_sentences(const GPtrArray *sentences)
{
    GString *text = g_string_new(NULL);
    for (guint k = 0; k < sentences->len; k++) {
        const char *sentence = sentences->pdata[k];
        if (!*sentence)
            continue;
        g_string_append(text, text->len > 0 ? " " : "");
        g_string_append_unichar(text, g_unichar_totitle(g_utf8_get_char(sentence)));
        g_string_append(text, g_utf8_next_char(sentence));
        g_string_append(text, g_str_has_suffix(sentence, ".") ? "" : ".");
    }
    return g_string_free(text, text->len == 0);
}

static SpreadSnapshot *layout_result(const SpreadRecipeTask *task, const SpreadRecipeResult *result,
                                     GCancellable *cancellable)
{
    SpreadDrawing *drawing = task->reference && result->layout != &spread_keep_method
                                 ? spread_align(result->after, task->reference)
                                 : spread_drawing_ref(result->after);
    SpreadSnapshot *snapshot =
        spread_snapshot_new(spread_frame_new(drawing, "%s", _("result")), result->layout);
    snapshot->automatic = task->automatic;
    snapshot->seconds = result->layout_seconds;
    snapshot->notices = join_sentences(result->notices);
    snapshot->summary = spread_snapshot_is_ordering(snapshot)
                            ? spread_summarise_ordering(result->layout, drawing)
                            : spread_summarise_layout(drawing, cancellable);
    snapshot->focus = spread_focus_ref(task->focus);
    if (task->focus) {
        g_free(snapshot->title);
        /* Translators: a part of the graph, and its layout. */
        snapshot->title =
            g_strdup_printf(_("%s: %s"), task->focus->title, _(result->layout->label));
    }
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

static double bundling_of(const SpreadRecipe *recipe)
{
    const char *text = g_hash_table_lookup(recipe->values, SPREAD_BUNDLING_PARAMETER);
    const SpreadParameter *parameter =
        spread_method_parameter(&spread_bundle_method, SPREAD_BUNDLING_PARAMETER);
    return text ? spread_parameter_number(parameter, text) : NAN;
}

static SpreadSnapshot *correction_result(const SpreadRecipeTask *task, const SpreadSnapshot *start,
                                         const SpreadRecipeResult *result,
                                         GCancellable *cancellable)
{
    const SpreadMethod *method = spread_recipe_task_method(task);
    gboolean regional = g_hash_table_contains(task->recipe->values, "region");
    SpreadSnapshot *snapshot = spread_snapshot_derive(start, corrected_frame(task, result->after));
    gboolean replaceable = !regional && spread_correction_is_replaceable(method);
    if (replaceable || !snapshot->before) {
        g_clear_pointer(&snapshot->before, spread_snapshot_unref);
        snapshot->before = spread_snapshot_ref(start);
    }
    snapshot->uncluttered = replaceable || (method == &spread_bundle_method && start->uncluttered);
    if (method == &spread_bundle_method && isnan(snapshot->bundling))
        snapshot->bundling = bundling_of(task->recipe);

    g_free(snapshot->title);
    snapshot->title = g_strdup_printf("%s + %s", snapshot->before->title,
                                      regional ? _("Region") : _(method->label));
    snapshot->seconds += result->correction_seconds;
    snapshot->notices = join_sentences(result->notices);
    snapshot->summary = join_sentences(result->summaries);
    if (!snapshot->summary)
        snapshot->summary =
            spread_summarise_correction(method, result->before, result->after, cancellable);
    return snapshot;
}

/* The layout that a part gets when the user has not chosen one, or a costly one. */
static const SpreadMethod *layout_for_part(const SpreadMethod *chosen, const SpreadGraph *part)
{
    g_autofree char *warning = chosen ? spread_cost_warning(chosen, part) : NULL;
    if (chosen && chosen != &spread_keep_method && !warning)
        return chosen;
    const SpreadMethod *layout = spread_auto_layout(part);
    /* Another program's layout of the whole graph would leave the part full of gaps. */
    if (layout == &spread_keep_method && part->source->laid_out)
        return part->directed && spread_graph_has_boxes(part) ? &spread_layered_method
                                                              : &spread_force_method;
    return layout;
}

static SpreadRecipeResult *run_layout(const SpreadRecipeTask *task, const SpreadGraph *graph,
                                      const SpreadObserver *observer, GCancellable *cancellable,
                                      GError **error)
{
    SpreadRecipe recipe = *task->recipe;
    if (task->automatic)
        recipe.layout = NULL;
    return task->resembles && task->reference
               ? spread_run_stable_layout(&recipe, task->reference, observer, cancellable, error)
               : spread_recipe_run(&recipe, graph, NULL, observer, cancellable, error);
}

/* The only frames are the part at its old positions and the result, so the nodes go straight from
 * one to the other. */
static gboolean execute_focus(SpreadRecipeTask *task, GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadGraph) part = spread_focus_apply(task->focus, cancellable, error);
    if (!part)
        return FALSE;
    SpreadDrawing *start = spread_transfer_positions(task->previous, part);
    if (start) {
        g_autoptr(SpreadFrame) frame = spread_frame_new(start, "%s", _("start"));
        on_frame(frame, task);
    }
    /* The previous neighbourhood lacks most of the nodes of the next, but the whole has them. */
    const SpreadDrawing *whole = spread_snapshot_drawing(task->focus->whole);
    if (spread_focus_hops(task->focus) >= 0 && whole != task->previous)
        task->reference = spread_transfer_positions(whole, part);
    else if (start)
        task->reference = spread_drawing_ref(start);

    SpreadObserver observer = {.progress = on_progress, .data = task};
    const SpreadMethod *chosen = task->recipe->layout;
    task->recipe->layout = layout_for_part(chosen, part);
    task->automatic = !chosen && task->recipe->layout == spread_auto_layout(part);
    g_autoptr(SpreadRecipeResult) laid_out = run_layout(task, part, &observer, cancellable, error);
    if (!laid_out)
        return FALSE;
    g_autoptr(SpreadSnapshot) layout = layout_result(task, laid_out, cancellable);
    g_autoptr(SpreadRecipeResult) corrected = spread_recipe_run(
        task->correction, part, spread_snapshot_drawing(layout), &observer, cancellable, error);
    if (!corrected)
        return FALSE;
    task->result = corrected->unchanged ? g_steal_pointer(&layout)
                                        : correction_result(task, layout, corrected, cancellable);
    task->result->unsaved = FALSE;
    return TRUE;
}

gboolean spread_recipe_task_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadRecipeTask *task = data;
    if (task->previous)
        return execute_focus(task, cancellable, error);
    if (task->reference && task->reference->graph != task->graph) {
        g_autoptr(SpreadDrawing) other = task->reference;
        task->reference = spread_transfer_positions(other, task->graph);
    }

    SpreadObserver observer = {
        .progress = on_progress, .frame = task->unobserved ? NULL : on_frame, .data = task};
    const SpreadDrawing *start = task->start ? spread_snapshot_drawing(task->start) : NULL;
    g_autoptr(SpreadRecipeResult) result =
        start ? spread_recipe_run(task->recipe, task->graph, start, &observer, cancellable, error)
              : run_layout(task, task->graph, &observer, cancellable, error);
    if (!result)
        return FALSE;
    task->notices = join_sentences(result->notices);
    if (!start)
        task->result = layout_result(task, result, cancellable);
    else if (!result->unchanged)
        task->result = correction_result(task, task->start, result, cancellable);
    return TRUE;
}

gboolean spread_correction_is_replaceable(const SpreadMethod *method)
{
    return method != &spread_crossings_method && method != &spread_route_method &&
           method != &spread_bundle_method;
}
