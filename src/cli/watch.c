#include "cli/watch.h"

#include "core/error.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

/* Quick runs show no progress at all. */
#define PROGRESS_INTERVAL (G_USEC_PER_SEC / 4)
#define CLEAR_LINE "\r\033[K"

typedef struct {
    const char *label;
    gint64 next_report;
    gboolean reported;
    gboolean keeps_frames;
    int wanted_step, n_steps;
    SpreadFrame *frame; /* the latest step so far, with the latest field of each kind */
} Watch;

static void show_progress(double fraction, gpointer data)
{
    Watch *watch = data;
    if (g_get_monotonic_time() < watch->next_report)
        return;
    watch->next_report = g_get_monotonic_time() + PROGRESS_INTERVAL;
    watch->reported = TRUE;
    fprintf(stderr, CLEAR_LINE "%s %3.0f%%", watch->label, 100 * fraction);
}

static void keep_frame(const SpreadFrame *frame, gpointer data)
{
    Watch *watch = data;
    if (++watch->n_steps > watch->wanted_step && watch->wanted_step > 0)
        return;
    g_autoptr(SpreadFrame) previous = watch->frame;
    watch->frame = spread_frame_with_drawing(frame, spread_drawing_ref(frame->drawing));
    for (int f = 0; previous && f < SPREAD_N_FIELDS; f++) {
        if (!watch->frame->fields[f])
            watch->frame->fields[f] = g_steal_pointer(&previous->fields[f]);
    }
}

static SpreadRecipeResult *run_watched(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                       const SpreadDrawing *start, Watch *watch, GError **error)
{
    SpreadObserver watcher = {isatty(STDERR_FILENO) ? show_progress : NULL,
                              watch->keeps_frames ? keep_frame : NULL, watch};
    watch->next_report = g_get_monotonic_time() + PROGRESS_INTERVAL;
    SpreadRecipeResult *outcome = spread_recipe_run(recipe, graph, start, &watcher, NULL, error);
    if (watch->reported)
        fputs(CLEAR_LINE, stderr);
    return outcome;
}

/* The layout runs by itself first, so that only the last method's steps are counted and kept. */
static SpreadRecipeResult *run_in_turn(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                       const SpreadRecipeResult *earlier, Watch *watch,
                                       GError **error)
{
    g_autoptr(SpreadRecipeResult) laid_out = NULL;
    if (!earlier && recipe->n_corrections > 0) {
        SpreadRecipe layout_only = *recipe;
        Watch quiet = {.label = watch->label};
        layout_only.n_corrections = 0;
        earlier = laid_out = run_watched(&layout_only, graph, NULL, &quiet, error);
        if (!laid_out)
            return NULL;
    }
    if (recipe->n_corrections > 0)
        watch->label = _("Unclutter");
    SpreadRecipeResult *outcome =
        run_watched(recipe, graph, earlier ? earlier->before : NULL, watch, error);
    if (outcome && earlier) {
        outcome->layout = earlier->layout;
        outcome->layout_seconds = earlier->layout_seconds;
    }
    for (guint k = 0; outcome && laid_out && k < laid_out->notices->len; k++)
        g_ptr_array_insert(outcome->notices, (int)k, g_strdup(laid_out->notices->pdata[k]));
    return outcome;
}

gboolean spread_watch_recipe(const SpreadRequest *request, const SpreadGraph *graph,
                             const SpreadRecipeResult *earlier, SpreadResult *result,
                             GError **error)
{
    const SpreadMethod *layout = result->recipe->layout;
    Watch watch = {
        .label = layout ? _(layout->label) : _("Layout"),
        .keeps_frames = request->step > 0 || (request->style.overlays & ~SPREAD_OVERLAY_DENSITY),
        .wanted_step = request->step,
    };
    result->outcome = run_in_turn(result->recipe, graph, earlier, &watch, error);
    g_autoptr(SpreadFrame) kept = watch.frame;
    if (!result->outcome)
        return FALSE;
    if (request->step > watch.n_steps)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("There is no step %d: the last one is step %d"), request->step,
                           watch.n_steps);
    if (request->step > 0) {
        result->frame = g_steal_pointer(&kept);
        return TRUE;
    }
    SpreadDrawing *drawing = spread_drawing_ref(result->outcome->after);
    result->frame =
        kept ? spread_frame_with_drawing(kept, drawing) : spread_frame_new(drawing, "%s", "");
    /* These belong to the step before the result. */
    result->frame->focus = SPREAD_BOX_EMPTY;
    g_clear_pointer(&result->frame->fields[SPREAD_FIELD_DENSITY], spread_field_unref);
    return TRUE;
}
