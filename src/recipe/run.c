/* Running a recipe: its layout, then its corrections, each as one job. */
#include "core/parallel.h"
#include "recipe/recipe.h"

typedef struct {
    const SpreadRecipe *recipe;
    const SpreadGraph *graph;
    SpreadObserver observer;
    GCancellable *cancellable;
    double done, span; /* of the whole progress: before this job, and this job's */
    SpreadRecipeResult *result;
} Run;

static void forward_progress(double fraction, gpointer data)
{
    const Run *run = data;
    run->observer.progress(run->done + fraction * run->span, run->observer.data);
}

static void forward_frame(const SpreadFrame *frame, gpointer data)
{
    const Run *run = data;
    run->observer.frame(frame, run->observer.data);
}

/* Adds a word unless it is there already. Corrections are joined in one --unclutter. */
static void add_option(GPtrArray *words, const char *name, const char *value)
{
    g_autofree char *word = g_strdup_printf("--%s=%s", name, value);
    for (guint k = 0; k < words->len; k++) {
        char *old = words->pdata[k];
        if (g_str_equal(name, "unclutter") && g_str_has_prefix(old, "--unclutter=")) {
            words->pdata[k] = g_strjoin(",", old, value, NULL);
            g_free(old);
            return;
        }
        if (g_str_equal(old, word))
            return;
    }
    g_ptr_array_add(words, g_steal_pointer(&word));
}

/* The options that would make the same drawing in the batch program. */
static char *describe(const SpreadJob *job)
{
    static const char *const flags[] = {
        [SPREAD_METHOD_LAYOUT] = "layout",
        [SPREAD_METHOD_CORRECTION] = "unclutter",
        [SPREAD_METHOD_ORDERING] = "objective",
    };
    g_autoptr(GPtrArray) words = g_ptr_array_new_null_terminated(8, g_free, TRUE);
    g_auto(GStrv) earlier =
        g_strsplit(job->start && job->start->recipe ? job->start->recipe : "", " ", 0);
    for (char **word = earlier; *word; word++)
        g_ptr_array_add(words, g_strdup(*word));
    add_option(words, flags[job->method->kind], job->method->name);
    for (const SpreadParameter *p = job->method->parameters; p && p->name; p++) {
        const char *value = spread_job_text(job, p->name);
        if (g_strcmp0(value, p->default_value) != 0)
            add_option(words, p->name, value);
    }
    g_autofree char *seed = g_strdup_printf("%" G_GUINT64_FORMAT, job->seed);
    if (job->seed != SPREAD_DEFAULT_SEED)
        add_option(words, "seed", seed);
    return g_strjoinv(" ", (char **)words->pdata);
}

static void collect(SpreadRecipeResult *result, SpreadJob *job)
{
    if (job->notice)
        g_ptr_array_add(result->notices, g_steal_pointer(&job->notice));
    if (job->renderer && !result->renderer)
        result->renderer = g_steal_pointer(&job->renderer);
    for (int f = 0; f < SPREAD_N_STATISTICS; f++)
        result->statistics[f] = job->unchanged ? result->statistics[f] : job->statistics[f];
    result->unchanged &= job->unchanged;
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
        .observer = {run->observer.progress ? forward_progress : NULL,
                     run->observer.frame ? forward_frame : NULL, run},
    };
    for (int f = 0; f < SPREAD_N_STATISTICS; f++)
        job.statistics[f] = NAN;
    if (!spread_job_progress(&job, 0, error))
        return NULL;

    gint64 start_time = g_get_monotonic_time();
    SpreadDrawing *drawing = method->run(&job, error);
    *seconds += (double)(g_get_monotonic_time() - start_time) / G_USEC_PER_SEC;
    run->done += run->span;
    if (drawing) {
        g_free(drawing->recipe);
        drawing->recipe = job.unchanged ? g_strdup(start->recipe) : describe(&job);
        collect(run->result, &job);
    }
    return drawing;
}

static gboolean run_jobs(Run *run, const SpreadDrawing *start, GError **error)
{
    SpreadRecipeResult *result = run->result;
    result->before = start ? spread_drawing_ref(start)
                           : run_job(run, result->layout, NULL, &result->layout_seconds, error);
    result->after = result->before ? spread_drawing_ref(result->before) : NULL;
    result->unchanged = run->recipe->n_corrections > 0;
    for (int k = 0; result->after && k < run->recipe->n_corrections; k++) {
        g_autoptr(SpreadDrawing) previous = result->after;
        g_ptr_array_add(result->corrections, (gpointer)run->recipe->corrections[k]);
        result->after =
            run_job(run, run->recipe->corrections[k], previous, &result->correction_seconds, error);
    }
    return result->after != NULL;
}

SpreadRecipeResult *spread_recipe_run(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                      const SpreadDrawing *start, const SpreadObserver *observer,
                                      GCancellable *cancellable, GError **error)
{
    SpreadRecipe resolved = *recipe;
    resolved.layout = start ? NULL : recipe->layout ? recipe->layout : spread_auto_layout(graph);
    if (!spread_recipe_check(&resolved, error))
        return NULL;

    g_autoptr(SpreadRecipeResult) result = g_new0(SpreadRecipeResult, 1);
    result->layout = resolved.layout;
    result->corrections = g_ptr_array_new();
    result->notices = g_ptr_array_new_with_free_func(g_free);
    for (int f = 0; f < SPREAD_N_STATISTICS; f++)
        result->statistics[f] = NAN;
    Run run = {
        .recipe = &resolved,
        .graph = graph,
        .observer = observer ? *observer : (SpreadObserver){0},
        .cancellable = cancellable,
        .span = 1.0 / MAX((resolved.layout != NULL) + resolved.n_corrections, 1),
        .result = result,
    };

    int previous_threads = omp_get_max_threads();
    omp_set_num_threads(recipe->threads > 0 ? recipe->threads : previous_threads);
    gboolean done = run_jobs(&run, start, error);
    omp_set_num_threads(previous_threads);
    return done ? g_steal_pointer(&result) : NULL;
}

void spread_recipe_result_free(SpreadRecipeResult *result)
{
    if (!result)
        return;
    g_clear_pointer(&result->before, spread_drawing_unref);
    g_clear_pointer(&result->after, spread_drawing_unref);
    g_ptr_array_unref(result->corrections);
    g_ptr_array_unref(result->notices);
    g_free(result->renderer);
    g_free(result);
}
