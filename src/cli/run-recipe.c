#include "cli/run-recipe.h"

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
} Capture;

static void show_progress(double fraction, gpointer data)
{
    Capture *capture = data;
    if (g_get_monotonic_time() < capture->next_report)
        return;
    capture->next_report = g_get_monotonic_time() + PROGRESS_INTERVAL;
    capture->reported = TRUE;
    fprintf(stderr, CLEAR_LINE "%s %3.0f%%", capture->label, 100 * fraction);
}

static void keep_frame(const SpreadFrame *frame, gpointer data)
{
    Capture *capture = data;
    if (++capture->n_steps > capture->wanted_step && capture->wanted_step > 0)
        return;
    g_autoptr(SpreadFrame) previous = capture->frame;
    capture->frame = spread_frame_with_drawing(frame, spread_drawing_ref(frame->drawing));
    for (int f = 0; previous && f < SPREAD_N_FIELDS; f++) {
        if (!capture->frame->fields[f])
            capture->frame->fields[f] = g_steal_pointer(&previous->fields[f]);
    }
}

static SpreadRecipeResult *run_observed(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                        const SpreadDrawing *start, Capture *capture,
                                        GError **error)
{
    SpreadObserver observer = {isatty(STDERR_FILENO) ? show_progress : NULL,
                               capture->keeps_frames ? keep_frame : NULL, capture};
    capture->next_report = g_get_monotonic_time() + PROGRESS_INTERVAL;
    SpreadRecipeResult *run = spread_recipe_run(recipe, graph, start, &observer, NULL, error);
    if (capture->reported)
        fputs(CLEAR_LINE, stderr);
    return run;
}

/* The layout runs by itself first, so that only the last method's steps are counted and kept. */
static SpreadRecipeResult *run_in_stages(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                         const SpreadRecipeResult *earlier, Capture *capture,
                                         GError **error)
{
    g_autoptr(SpreadRecipeResult) laid_out = NULL;
    if (!earlier && recipe->n_corrections > 0) {
        SpreadRecipe layout_only = *recipe;
        Capture progress_only = {.label = capture->label};
        layout_only.n_corrections = 0;
        earlier = laid_out = run_observed(&layout_only, graph, NULL, &progress_only, error);
        if (!laid_out)
            return NULL;
    }
    if (recipe->n_corrections > 0)
        capture->label = _("Unclutter");
    SpreadRecipeResult *run =
        run_observed(recipe, graph, earlier ? earlier->before : NULL, capture, error);
    if (run && earlier) {
        run->layout = earlier->layout;
        run->layout_seconds = earlier->layout_seconds;
    }
    for (guint k = 0; run && laid_out && k < laid_out->notices->len; k++)
        g_ptr_array_insert(run->notices, (int)k, g_strdup(laid_out->notices->pdata[k]));
    return run;
}

gboolean spread_cli_run_recipe(const SpreadCliOptions *options, const SpreadGraph *graph,
                               const SpreadRecipeResult *earlier, SpreadCliResult *result,
                               GError **error)
{
    const SpreadMethod *layout = result->recipe->layout;
    Capture capture = {
        .label = layout ? _(layout->label) : _("Layout"),
        .keeps_frames = options->step > 0 || (options->style.overlays & ~SPREAD_OVERLAY_DENSITY),
        .wanted_step = options->step,
    };
    result->run = run_in_stages(result->recipe, graph, earlier, &capture, error);
    g_autoptr(SpreadFrame) kept = capture.frame;
    if (!result->run)
        return FALSE;
    if (options->step > capture.n_steps)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("There is no step %d: the last one is step %d"), options->step,
                           capture.n_steps);
    if (options->step > 0) {
        result->frame = g_steal_pointer(&kept);
        return TRUE;
    }
    SpreadDrawing *drawing = spread_drawing_ref(result->run->after);
    result->frame =
        kept ? spread_frame_with_drawing(kept, drawing) : spread_frame_new(drawing, "%s", "");
    /* These belong to the step before the result. */
    result->frame->focus = SPREAD_BOX_EMPTY;
    g_clear_pointer(&result->frame->fields[SPREAD_FIELD_DENSITY], spread_field_unref);
    return TRUE;
}
