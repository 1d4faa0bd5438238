/* Running a recipe: its layout, then its correction, each as one job. */
#include "core/parallel.h"
#include "recipe/recipe.h"

typedef struct {
    const SpreadRecipe *recipe;
    const SpreadGraph *graph;
    SpreadWatcher watcher;
    GCancellable *cancellable;
    double done, share; /* of the whole progress: before this job, and this job's */
    SpreadOutcome *outcome;
} Run;

static void pass_progress(double fraction, gpointer data)
{
    const Run *run = data;
    run->watcher.progress(run->done + fraction * run->share, run->watcher.data);
}

static void pass_frame(const SpreadFrame *frame, gpointer data)
{
    const Run *run = data;
    run->watcher.frame(frame, run->watcher.data);
}

/* The options that would make the same drawing in the batch program. */
static char *describe(const SpreadJob *job)
{
    static const char *const flags[] = {
        [SPREAD_METHOD_LAYOUT] = "layout",
        [SPREAD_METHOD_CORRECTION] = "unclutter",
        [SPREAD_METHOD_ORDERING] = "objective",
    };
    const char *earlier = job->start ? job->start->recipe : NULL;
    GString *text = g_string_new(earlier);
    g_string_append_printf(text, "%s--%s=%s", earlier ? " " : "", flags[job->method->kind],
                           job->method->name);
    for (const SpreadParameter *p = job->method->parameters; p && p->name; p++) {
        const char *value = spread_job_text(job, p->name);
        if (g_strcmp0(value, p->fallback) != 0)
            g_string_append_printf(text, " --%s=%s", p->name, value);
    }
    g_autofree char *seed = g_strdup_printf("--seed=%" G_GUINT64_FORMAT, job->seed);
    g_auto(GStrv) words = g_strsplit(text->str, " ", 0);
    if (job->seed != SPREAD_DEFAULT_SEED && !g_strv_contains((const char *const *)words, seed))
        g_string_append_printf(text, " %s", seed);
    return g_string_free(text, FALSE);
}

static void collect(SpreadOutcome *outcome, SpreadJob *job)
{
    if (job->notice)
        g_ptr_array_add(outcome->notices, g_steal_pointer(&job->notice));
    if (job->renderer && !outcome->renderer)
        outcome->renderer = g_steal_pointer(&job->renderer);
    for (int f = 0; f < SPREAD_N_FIGURES; f++)
        outcome->figures[f] = job->unchanged ? outcome->figures[f] : job->figures[f];
    outcome->unchanged = job->unchanged;
}

static SpreadDrawing *run_job(Run *run, const SpreadMethod *method, const SpreadDrawing *start,
                              double *seconds, GError **error)
{
    g_auto(SpreadJob) job = {
        .method = method,
        .graph = run->graph,
        .start = start,
        .values = run->recipe->values,
        .seed = run->recipe->seed,
        .backend = run->recipe->backend,
        .cancellable = run->cancellable,
        .watcher = {run->watcher.progress ? pass_progress : NULL,
                    run->watcher.frame ? pass_frame : NULL, run},
    };
    for (int f = 0; f < SPREAD_N_FIGURES; f++)
        job.figures[f] = NAN;
    if (!spread_job_advance(&job, 0, error))
        return NULL;

    gint64 began = g_get_monotonic_time();
    SpreadDrawing *drawing = method->run(&job, error);
    *seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
    run->done += run->share;
    if (drawing) {
        g_free(drawing->recipe);
        drawing->recipe = job.unchanged ? g_strdup(start->recipe) : describe(&job);
        collect(run->outcome, &job);
    }
    return drawing;
}

static gboolean run_jobs(Run *run, const SpreadDrawing *start, GError **error)
{
    SpreadOutcome *outcome = run->outcome;
    const SpreadMethod *correction = run->recipe->correction;
    outcome->before = start ? spread_drawing_ref(start)
                            : run_job(run, outcome->layout, NULL, &outcome->layout_seconds, error);
    if (!outcome->before)
        return FALSE;
    outcome->after =
        correction ? run_job(run, correction, outcome->before, &outcome->correction_seconds, error)
                   : spread_drawing_ref(outcome->before);
    return outcome->after != NULL;
}

SpreadOutcome *spread_recipe_run(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                 const SpreadDrawing *start, const SpreadWatcher *watcher,
                                 GCancellable *cancellable, GError **error)
{
    SpreadRecipe resolved = *recipe;
    resolved.layout = start ? NULL : recipe->layout ? recipe->layout : spread_method_for(graph);
    if (!spread_recipe_check(&resolved, error))
        return NULL;

    g_autoptr(SpreadOutcome) outcome = g_new0(SpreadOutcome, 1);
    outcome->layout = resolved.layout;
    outcome->notices = g_ptr_array_new_with_free_func(g_free);
    for (int f = 0; f < SPREAD_N_FIGURES; f++)
        outcome->figures[f] = NAN;
    Run run = {
        .recipe = &resolved,
        .graph = graph,
        .watcher = watcher ? *watcher : (SpreadWatcher){0},
        .cancellable = cancellable,
        .share = resolved.layout && resolved.correction ? 0.5 : 1,
        .outcome = outcome,
    };

    int usual_threads = omp_get_max_threads();
    omp_set_num_threads(recipe->threads > 0 ? recipe->threads : usual_threads);
    gboolean done = run_jobs(&run, start, error);
    omp_set_num_threads(usual_threads);
    return done ? g_steal_pointer(&outcome) : NULL;
}

void spread_outcome_free(SpreadOutcome *outcome)
{
    if (!outcome)
        return;
    g_clear_pointer(&outcome->before, spread_drawing_unref);
    g_clear_pointer(&outcome->after, spread_drawing_unref);
    g_ptr_array_unref(outcome->notices);
    g_free(outcome->renderer);
    g_free(outcome);
}
